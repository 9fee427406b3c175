package dev.tendril.wire.internal.state;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** The scalar types. A number that JavaScript would round, and every {@link BigDecimal}, travels as a string. */
final class Scalars {

    private static final long MAX_SAFE_INTEGER = (1L << 53) - 1;
    private static final String WHOLE = "must be a whole number";
    private static final String NUMBER = "must be a number";
    private static final String DATE = "must be a date";
    private static final String TIME = "must be a time";
    private static final String MOMENT = "must be a date and time";
    private static final String VALID = "is not valid";

    private static final List<ScalarType> TYPES = List.of(
            text(String.class, text -> text, VALID),
            text(Character.class, Scalars::character, "must be one character"),
            new ScalarType(Boolean.class, value -> value, Scalars::bool, "must be true or false"),
            whole(Byte.class, BigDecimal::byteValueExact),
            whole(Short.class, BigDecimal::shortValueExact),
            whole(Integer.class, BigDecimal::intValueExact),
            whole(Long.class, BigDecimal::longValueExact),
            text(BigInteger.class, text -> new BigDecimal(text).toBigIntegerExact(), WHOLE),
            new ScalarType(Float.class, Scalars::floating, Float::valueOf, NUMBER),
            new ScalarType(Double.class, Scalars::floating, Double::valueOf, NUMBER),
            new ScalarType(BigDecimal.class, Scalars::decimal, BigDecimal::new, NUMBER),
            text(LocalDate.class, LocalDate::parse, DATE),
            text(LocalTime.class, LocalTime::parse, TIME),
            text(OffsetTime.class, OffsetTime::parse, TIME),
            text(LocalDateTime.class, LocalDateTime::parse, MOMENT),
            text(OffsetDateTime.class, OffsetDateTime::parse, MOMENT),
            text(ZonedDateTime.class, ZonedDateTime::parse, MOMENT),
            text(Instant.class, Scalars::instant, MOMENT),
            text(YearMonth.class, YearMonth::parse, "must be a month"),
            text(Year.class, text -> Year.of(Integer.parseInt(text)), "must be a year"),
            text(MonthDay.class, MonthDay::parse, DATE),
            text(Duration.class, Duration::parse, VALID),
            text(Period.class, Period::parse, VALID),
            text(ZoneOffset.class, ZoneOffset::of, VALID),
            text(ZoneId.class, ZoneId::of, VALID),
            text(UUID.class, UUID::fromString, VALID),
            text(URI.class, URI::create, VALID),
            text(Currency.class, Currency::getInstance, VALID),
            new ScalarType(Locale.class, value -> ((Locale) value).toLanguageTag(), Locale::forLanguageTag, VALID));

    private Scalars() {}

    static @Nullable ScalarType of(Class<?> type) {
        if (Enum.class.isAssignableFrom(type) && type != Enum.class) {
            return enumeration(type.isEnum() ? type : type.getSuperclass());
        }
        Class<?> boxed = ClassUtils.resolvePrimitiveIfNecessary(type);
        for (ScalarType known : TYPES) {
            if (known.javaType().isAssignableFrom(boxed)) {
                return new ScalarType(type, known.format(), known.parse(), known.expectation());
            }
        }
        return null;
    }

    private static ScalarType text(Class<?> type, Function<String, Object> parse, String expectation) {
        return new ScalarType(type, Object::toString, parse, expectation);
    }

    private static ScalarType whole(Class<?> type, Function<BigDecimal, Object> narrow) {
        return new ScalarType(type, Scalars::integer, text -> narrow.apply(new BigDecimal(text)), WHOLE);
    }

    private static ScalarType enumeration(Class<?> type) {
        Map<String, Object> constants = new HashMap<>();
        for (Object constant : type.getEnumConstants()) {
            constants.put(((Enum<?>) constant).name(), constant);
        }
        return new ScalarType(
                type,
                value -> ((Enum<?>) value).name(),
                text -> Objects.requireNonNull(constants.get(text)),
                "must be one of the choices");
    }

    private static Object integer(Object value) {
        long number = ((Number) value).longValue();
        return number >= -MAX_SAFE_INTEGER && number <= MAX_SAFE_INTEGER ? (Object) number : value.toString();
    }

    private static Object floating(Object value) {
        double number = ((Number) value).doubleValue();
        if (!Double.isFinite(number) || Double.compare(number, -0.0) == 0) {
            return value.toString();
        }
        // The reader takes digits with no point as a Long, and trees are compared with those that it read.
        BigDecimal decimal = new BigDecimal(value.toString());
        return decimal.scale() == 0 ? (Object) decimal.longValueExact() : decimal;
    }

    private static Object decimal(Object value) {
        BigDecimal decimal = (BigDecimal) value;
        return decimal.scale() < 0 ? decimal.toString() : decimal.toPlainString();
    }

    /** An input leaves out seconds that are zero, which {@link Instant#parse} does not allow. */
    private static Object instant(String text) {
        try {
            return Instant.parse(text);
        } catch (DateTimeParseException ex) {
            return OffsetDateTime.parse(text).toInstant();
        }
    }

    private static Object character(String text) {
        Assert.isTrue(text.length() == 1, "Not one character");
        return text.charAt(0);
    }

    private static Object bool(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "1", "on", "yes" -> true;
            case "false", "0", "off", "no" -> false;
            default -> throw new IllegalArgumentException("Not a boolean");
        };
    }
}
