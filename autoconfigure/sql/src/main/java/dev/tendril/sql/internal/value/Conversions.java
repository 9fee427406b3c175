package dev.tendril.sql.internal.value;

import dev.tendril.sql.internal.tree.Names;
import java.math.BigDecimal;
import java.math.BigInteger;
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
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.util.ClassUtils;

/** Turns what a column holds into the Java type that was asked for. It throws rather than make up another value. */
public final class Conversions {

    private static final Map<Class<?>, Function<Object, @Nullable Object>> BY_TYPE = byType();

    private Conversions() {}

    /** Whether a type needs no converter from the application. */
    public static boolean knows(Class<?> type) {
        return ClassUtils.isPrimitiveOrWrapper(type)
                || type.isEnum()
                || type == String.class
                || type == byte[].class
                || BY_TYPE.containsKey(type);
    }

    public static Object convert(Object value, Class<?> wanted) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(wanted);
        if (type.isInstance(value)) {
            return value;
        }
        if (type.isEnum()) {
            return constant(type, value.toString());
        }
        Function<Object, @Nullable Object> own = BY_TYPE.get(type);
        Object converted = own != null
                ? own.apply(value)
                : DefaultConversionService.getSharedInstance().convert(value, type);
        if (converted == null) {
            throw new IllegalArgumentException("Its value is no " + type.getSimpleName() + ".");
        }
        return converted;
    }

    private static Map<Class<?>, Function<Object, @Nullable Object>> byType() {
        Map<Class<?>, Function<Object, @Nullable Object>> all = new HashMap<>();
        all.put(BigDecimal.class, Conversions::number);
        all.put(BigInteger.class, value -> number(value).toBigIntegerExact());
        all.put(Long.class, value -> number(value).longValueExact());
        all.put(Integer.class, value -> number(value).intValueExact());
        all.put(Short.class, value -> number(value).shortValueExact());
        all.put(Byte.class, value -> number(value).byteValueExact());
        all.put(
                Double.class,
                value -> Double.valueOf(value instanceof Boolean ? number(value).toString() : value.toString()));
        all.put(Float.class, value -> Float.valueOf(value.toString()));
        all.put(Boolean.class, Conversions::truth);
        all.put(UUID.class, Uuids::of);
        all.put(LocalDateTime.class, Conversions::dateTime);
        all.put(LocalDate.class, value -> dateTime(value).toLocalDate());
        all.put(Instant.class, value -> dateTime(value).toInstant(ZoneOffset.UTC));
        all.put(OffsetDateTime.class, Conversions::inUtc);
        all.put(ZonedDateTime.class, value -> inUtc(value).toZonedDateTime());
        all.put(LocalTime.class, Conversions::timeOfDay);
        all.put(OffsetTime.class, value -> OffsetTime.parse(value.toString().strip()));
        all.put(
                Year.class,
                value -> value instanceof LocalDate day
                        ? Year.from(day)
                        : Year.of(number(value).intValueExact()));
        all.put(YearMonth.class, Conversions::yearMonth);
        all.put(MonthDay.class, value -> MonthDay.parse(value.toString().strip()));
        all.put(Duration.class, Conversions::duration);
        all.put(Period.class, value -> Period.parse(value.toString().strip()));
        all.put(ZoneId.class, value -> ZoneId.of(value.toString().strip()));
        all.put(ZoneOffset.class, value -> ZoneOffset.of(value.toString().strip()));
        return all;
    }

    private static BigDecimal number(Object value) {
        return required(Numbers.decimal(value), "number");
    }

    private static Boolean truth(Object value) {
        BigDecimal number = Numbers.decimal(value);
        return number != null ? Boolean.valueOf(number.signum() != 0) : required(Truth.of(value), "boolean");
    }

    private static LocalDateTime dateTime(Object value) {
        return required(Times.dateTime(value instanceof String text ? Times.parse(text) : value), "date");
    }

    private static OffsetDateTime inUtc(Object value) {
        if (value.equals(Instant.MAX) || value.equals(Instant.MIN)) {
            return value.equals(Instant.MAX) ? OffsetDateTime.MAX : OffsetDateTime.MIN;
        }
        return dateTime(value).atOffset(ZoneOffset.UTC);
    }

    private static LocalTime timeOfDay(Object value) {
        if (value instanceof OffsetTime time) {
            return time.toLocalTime();
        }
        if (value instanceof Duration) {
            throw new IllegalArgumentException("Its value is not within one day. Read it as a Duration.");
        }
        return value instanceof String text && Times.parse(text) == null
                ? LocalTime.parse(text.strip())
                : dateTime(value).toLocalTime();
    }

    private static YearMonth yearMonth(Object value) {
        return value instanceof String text && Times.parse(text) == null
                ? YearMonth.parse(text.strip())
                : YearMonth.from(dateTime(value));
    }

    private static Duration duration(Object value) {
        if (value instanceof LocalTime time) {
            return Duration.ofNanos(time.toNanoOfDay());
        }
        if (value instanceof Number) {
            throw new IllegalArgumentException("A number has no unit. Add a converter.");
        }
        Duration clock = Times.parseClock(value.toString());
        return clock != null ? clock : Duration.parse(value.toString().strip());
    }

    private static Object constant(Class<?> type, String name) {
        for (Object constant : type.getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(name.stripTrailing())) {
                return constant;
            }
        }
        throw new IllegalArgumentException(type.getSimpleName() + " has no constant " + Names.show(name) + ".");
    }

    private static <T> T required(@Nullable T value, String kind) {
        if (value == null) {
            throw new IllegalArgumentException("Its value is no " + kind + ".");
        }
        return value;
    }
}
