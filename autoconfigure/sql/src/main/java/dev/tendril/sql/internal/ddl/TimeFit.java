package dev.tendril.sql.internal.ddl;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Says whether a value is the same as a date, a time or both. A time with no zone is in UTC. */
record TimeFit(ColumnType type, StoredColumn stored, Set<Conversion> conversions) {

    private static final String CLOCK =
            "(?<hour>\\d{1,3}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:\\.(?<fraction>\\d+))?)?"
                    + " ?(?<offset>Z|[-+]\\d\\d(?::?\\d\\d){0,2})?";
    private static final Pattern TIME = Pattern.compile("-?" + CLOCK);
    private static final Pattern DATE_TIME =
            Pattern.compile("(?<year>-?\\d{4,9}(?=\\D)|\\d{4})[-/.]?(?<month>\\d\\d?)[-/.]?(?<day>\\d\\d?)(?:[ T]"
                    + CLOCK + ")?(?: BC)?");
    private static final Pattern STORED_FORM = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*|\\d\\d:\\d\\d.*");
    private static final int MOST_FRACTION_DIGITS = 6;
    private static final String NOT_A_DATE = "is not a date";
    private static final String TIME_OF_DAY = "would lose its time of day";

    @Nullable
    String loss(String text, @Nullable Object exact) {
        boolean keepsText = conversions.contains(Conversion.IGNORES_SIZES);
        if (keepsText && exact instanceof Number && (type == ColumnType.DATE_TIME || type == ColumnType.TIMESTAMP)) {
            // A count from the epoch stays as it is, and is read as a time.
            return null;
        }
        if (keepsText && !STORED_FORM.matcher(text).matches()) {
            return "is not written as an ISO date or time";
        }
        Matcher parts = (type == ColumnType.TIME ? TIME : DATE_TIME).matcher(text.strip());
        if (!parts.matches()) {
            return type == ColumnType.TIME ? "is not just a time of day" : lossOfOtherForm(text);
        }
        String fraction = Objects.toString(parts.group("fraction"), "").replaceFirst("0+$", "");
        if (fraction.length() > MOST_FRACTION_DIGITS && !keepsText) {
            return "would lose a fraction of a second";
        }
        try {
            int offset =
                    ZoneOffset.of(Objects.toString(parts.group("offset"), "Z")).getTotalSeconds();
            boolean dropsOffset = type == ColumnType.TIME
                    || conversions.contains(Conversion.DROPS_OFFSETS)
                    || (type == ColumnType.DATE && (keepsText || !stored.hasDate()));
            if (offset != 0 && dropsOffset) {
                return "would lose its offset";
            }
            return type == ColumnType.TIME ? lossOfTime(parts, text) : lossOfDate(parts, fraction, offset);
        } catch (DateTimeException ex) {
            return NOT_A_DATE;
        }
    }

    private @Nullable String lossOfTime(Matcher parts, String text) {
        boolean onTheClock = !text.startsWith("-") && part(parts, "hour") <= 24;
        return (onTheClock || stored.is("time")) && part(parts, "minute") < 60 && part(parts, "second") < 60
                ? null
                : "is not a time of day";
    }

    private @Nullable String lossOfDate(Matcher parts, String fraction, int offset) {
        LocalTime time = LocalTime.of(part(parts, "hour"), part(parts, "minute"), part(parts, "second"));
        // A date that the database holds already is its own affair, even 0000-00-00.
        LocalDate day = stored.hasDate()
                ? LocalDate.EPOCH
                : LocalDate.of(part(parts, "year"), part(parts, "month"), part(parts, "day"));
        boolean midnight = fraction.isEmpty()
                && day.atTime(time).minusSeconds(offset).toLocalTime().equals(LocalTime.MIDNIGHT);
        return type == ColumnType.DATE && !midnight ? TIME_OF_DAY : null;
    }

    private @Nullable String lossOfOtherForm(String text) {
        if (!conversions.contains(Conversion.READS_ANY_DATE) || !text.matches("(?is)-?infinity|.*\\d{4}.*")) {
            return NOT_A_DATE;
        }
        if (text.matches("(?s).*:\\d\\d\\.\\d{6}\\d*[1-9].*")) {
            return "would lose a fraction of a second";
        }
        return type == ColumnType.DATE && text.matches("(?s).*\\d:\\d.*|.*\\d{4}T\\d.*") ? TIME_OF_DAY : null;
    }

    private static int part(Matcher parts, String name) {
        return Integer.parseInt(Objects.toString(parts.group(name), "0"));
    }
}
