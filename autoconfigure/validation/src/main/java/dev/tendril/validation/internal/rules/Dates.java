package dev.tendril.validation.internal.rules;

import java.sql.Time;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads dates as people type them. A moment is a LocalDate, a LocalDateTime or an OffsetDateTime. */
public final class Dates {

    private static final Reading NONE = new Reading(null, false);
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})([-/.])(\\d\\d?)\\2(\\d\\d?)(?:[Tt ](\\S{4,40}))?");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4})(?: (\\S{4,40}))?");
    private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_TIME)
            .toFormatter(Locale.ROOT);
    private static final List<DateTimeFormatter> WORDED = Stream.of(
                    "d MMMM uuuu", "d MMM uuuu", "MMMM d[,] uuuu", "MMM d[,] uuuu")
            .map(Dates::formatter)
            .toList();

    private Dates() {}

    public static Reading read(Object value) {
        return read(value, Order.UNKNOWN);
    }

    static Reading read(Object value, Order order) {
        try {
            return value instanceof CharSequence text
                    ? parse(text.toString(), order)
                    : new Reading(moment(value), false);
        } catch (DateTimeException ex) {
            return NONE;
        }
    }

    static Reading read(Object value, DateTimeFormatter format) {
        try {
            return value instanceof String text
                    ? new Reading(
                            format.parseBest(text, OffsetDateTime::from, LocalDateTime::from, LocalDate::from), false)
                    : read(value);
        } catch (DateTimeException ex) {
            return NONE;
        }
    }

    static DateTimeFormatter formatter(String pattern) {
        // Strict reading of "yyyy" needs an era, which nobody types.
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(pattern)
                .parseDefaulting(ChronoField.ERA, 1)
                .toFormatter(Locale.ENGLISH)
                .withResolverStyle(ResolverStyle.STRICT);
    }

    /** Compares by day if either has no time, and else by instant. */
    static int compare(TemporalAccessor first, TemporalAccessor second, ZoneId zone) {
        ZonedDateTime left = inZone(first, zone);
        ZonedDateTime right = inZone(second, zone);
        return first instanceof LocalDate || second instanceof LocalDate
                ? left.toLocalDate().compareTo(right.toLocalDate())
                : left.toInstant().compareTo(right.toInstant());
    }

    private static ZonedDateTime inZone(TemporalAccessor moment, ZoneId zone) {
        if (moment instanceof OffsetDateTime exact) {
            return exact.atZoneSameInstant(zone);
        }
        return moment instanceof LocalDateTime local
                ? local.atZone(zone)
                : LocalDate.from(moment).atStartOfDay(zone);
    }

    private static @Nullable TemporalAccessor moment(Object value) {
        if (value instanceof LocalDate || value instanceof LocalDateTime || value instanceof OffsetDateTime) {
            return (TemporalAccessor) value;
        }
        if (value instanceof ZonedDateTime zoned) {
            return zoned.toOffsetDateTime();
        }
        if (value instanceof java.sql.Date date) {
            return date.toLocalDate();
        }
        if (value instanceof java.util.Date date && !(value instanceof Time)) {
            return moment(date.toInstant());
        }
        if (value instanceof Calendar calendar) {
            return moment(calendar.toInstant());
        }
        return value instanceof Instant instant ? instant.atOffset(ZoneOffset.UTC) : null;
    }

    private static Reading parse(String text, Order order) {
        Matcher iso = YEAR_FIRST.matcher(text.replaceFirst("\\[[\\w/+-]{1,40}]$", ""));
        if (iso.matches()) {
            return at(LocalDate.of(number(iso, 1), number(iso, 3), number(iso, 4)), iso.group(5));
        }
        Matcher local = YEAR_LAST.matcher(text);
        if (!local.matches()) {
            return WORDED.stream()
                    .map(format -> read(text, format))
                    .filter(reading -> reading.moment() != null)
                    .findFirst()
                    .orElse(NONE);
        }
        int first = number(local, 1);
        int second = number(local, 3);
        boolean dotted = local.group(2).equals(".");
        if (order == Order.UNKNOWN
                && !dotted
                && first != second
                && Math.max(first, second) <= 12
                && Math.min(first, second) > 0) {
            return new Reading(null, true);
        }
        boolean dayFirst = order == Order.DAY_FIRST || (order == Order.UNKNOWN && (dotted || first > 12));
        return at(LocalDate.of(number(local, 4), dayFirst ? second : first, dayFirst ? first : second), local.group(5));
    }

    private static Reading at(LocalDate date, @Nullable String time) {
        if (time == null) {
            return new Reading(date, false);
        }
        TemporalAccessor parsed = TIME.parse(time.charAt(1) == ':' ? "0" + time : time);
        LocalDateTime local = date.atTime(LocalTime.from(parsed));
        return new Reading(
                parsed.isSupported(ChronoField.OFFSET_SECONDS) ? local.atOffset(ZoneOffset.from(parsed)) : local,
                false);
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }

    enum Order {
        UNKNOWN,
        DAY_FIRST,
        MONTH_FIRST
    }

    /** A moment, or why there is none. */
    public record Reading(@Nullable TemporalAccessor moment, boolean ambiguous) {}
}
