package dev.tendril.sql.internal.value;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times as SQL writes them. An instant is in UTC wherever there is no zone. */
public final class Times {

    /** With a fraction only where there is one. */
    private static final DateTimeFormatter WRITTEN = new DateTimeFormatterBuilder()
            .appendPattern("uuuu-MM-dd HH:mm:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
            .toFormatter(Locale.ROOT);

    private static final DateTimeFormatter ANY = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_DATE)
            .optionalStart()
            .appendLiteral('T')
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .appendPattern("[XXX][X]")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private static final Pattern CLOCK =
            Pattern.compile("([-+])?(\\d{1,12}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d{1,9})?))?");

    private Times() {}

    /** A {@code LocalDate}, a {@code LocalDateTime} or, with an offset, an {@code Instant}. Null for other text. */
    public static @Nullable Temporal parse(String text) {
        try {
            TemporalAccessor parsed =
                    ANY.parse(text.strip().replaceFirst(" ", "T").replace(" ", ""));
            if (parsed.query(TemporalQueries.offset()) != null) {
                return Instant.from(parsed);
            }
            return parsed.query(TemporalQueries.localTime()) == null
                    ? LocalDate.from(parsed)
                    : LocalDateTime.from(parsed);
        } catch (DateTimeException notATime) {
            return null;
        }
    }

    /** Reads {@code hours:minutes[:seconds]}, with a sign and any number of hours. Null for other text. */
    public static @Nullable Duration parseClock(String text) {
        Matcher clock = CLOCK.matcher(text.strip());
        return clock.matches()
                ? Duration.parse(Objects.toString(clock.group(1), "") + "PT" + clock.group(2) + "H" + clock.group(3)
                        + "M" + Objects.toString(clock.group(4), "0") + "S")
                : null;
    }

    public static String clock(Duration span) {
        Duration size = span.abs();
        String rest = DateTimeFormatter.ISO_LOCAL_TIME
                .format(LocalTime.MIDNIGHT.plus(size))
                .substring(2);
        return (span.isNegative() ? "-" : "") + (size.toHours() < 10 ? "0" : "") + size.toHours() + rest;
    }

    public static String text(LocalDateTime time) {
        return WRITTEN.format(time);
    }

    public static LocalDateTime utc(Instant instant) {
        return LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    }

    /** A day at its start, an instant in UTC, or a date and time as it is. Null for any other value. */
    public static @Nullable LocalDateTime dateTime(@Nullable Object value) {
        if (value instanceof LocalDate day) {
            return day.atStartOfDay();
        }
        if (value instanceof Instant instant) {
            return utc(instant);
        }
        return value instanceof LocalDateTime time ? time : null;
    }
}
