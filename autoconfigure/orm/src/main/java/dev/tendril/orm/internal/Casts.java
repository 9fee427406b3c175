package dev.tendril.orm.internal;

import dev.tendril.orm.InvalidMappingException;
import dev.tendril.sql.internal.dialect.ValueCodec;
import dev.tendril.sql.internal.value.Conversions;
import java.lang.reflect.Field;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;
import org.springframework.core.convert.ConversionException;
import org.springframework.data.core.TypeInformation;
import org.springframework.data.jdbc.core.convert.JdbcConverter;
import org.springframework.data.jdbc.core.convert.JdbcCustomConversions;
import org.springframework.data.jdbc.core.mapping.JdbcValue;
import org.springframework.data.relational.core.mapping.RelationalPersistentProperty;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;

/** Chooses each property's cast. Spring Data's converter is slow, so only a property with a conversion goes through it. */
record Casts(JdbcConverter converter, JdbcCustomConversions conversions, ApplicationConverters own) {

    Casts(JdbcConverter converter, JdbcCustomConversions conversions) {
        this(converter, conversions, new ApplicationConverters(conversions));
    }

    Cast of(RelationalPersistentProperty property) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(property.getType());
        Class<?> target = conversions.getCustomWriteTarget(type).orElse(null);
        // Spring's own conversions take times through the JVM's zone, and spans to text. The query builder stores them
        // better.
        boolean time = type.getPackageName().equals("java.time") && Conversions.knows(type);
        Class<?> stored = own.writes(type);
        Class<?> source = own.reads(type);
        if (time && stored != null && (stored == String.class || java.util.Date.class.isAssignableFrom(stored))) {
            return stored == String.class ? timeAsText(type) : throughSpring(property, stored);
        }
        if (Conversions.knows(type) && (target == null || (time && stored == null))) {
            return source != null && source != type && type != String.class
                    ? readOnly(type, source)
                    : new Cast(type, null, null);
        }
        if (type == java.util.Date.class && stored == null && source == null) {
            return date();
        }
        Class<?> element = property.getActualType();
        boolean plainElements = Conversions.knows(element)
                && own.writes(element) == null
                && own.reads(element) == null
                && !Set.<Class<?>>of(Instant.class, OffsetDateTime.class, ZonedDateTime.class)
                        .contains(element);
        return target == null && property.isCollectionLike() && plainElements
                ? list(type, element)
                : throughSpring(property, target);
    }

    static Cast json(Field field) {
        if (!ClassUtils.isPresent("tools.jackson.databind.json.JsonMapper", Casts.class.getClassLoader())) {
            throw new InvalidMappingException(field.getDeclaringClass().getSimpleName() + "." + field.getName()
                    + " is @Json, which needs Jackson. Add spring-boot-starter-jackson.");
        }
        return JsonCasts.of(field);
    }

    private Cast throughSpring(RelationalPersistentProperty property, @Nullable Class<?> target) {
        TypeInformation<?> information = property.getTypeInformation();
        Class<?> columnType = target != null ? target : converter.getColumnType(property);
        TypeInformation<?> column = TypeInformation.of(columnType);
        return new Cast(
                target != null && Conversions.knows(target) ? target : Object.class,
                cell -> converter.readValue(cell, information),
                value -> {
                    Object written = converter.writeValue(value, column);
                    return written instanceof JdbcValue wrapped ? wrapped.getValue() : written;
                });
    }

    /** The text is for text columns. One that holds times itself gets the time, and gives it back. */
    private Cast timeAsText(Class<?> type) {
        boolean sorts = sortsAsText(type);
        return new Cast(
                String.class,
                stored -> read(stored instanceof ValueCodec.Converted both ? both.time() : stored, type, String.class),
                time -> new ValueCodec.Converted(
                        Objects.requireNonNull(time), Objects.requireNonNull(own.convert(time, String.class)), sorts),
                type,
                sorts);
    }

    /** Tried on times whose days, months, hours and numbers of digits each run against their order somewhere. */
    private boolean sortsAsText(Class<?> type) {
        List<String> samples = type == LocalTime.class
                ? List.of("02:59:59", "09:30:00", "10:05:00", "13:00:00")
                : List.of(
                        "1999-12-31T23:00",
                        "2000-02-09T09:59",
                        "2000-02-09T13:00",
                        "2000-02-10T02:00",
                        "2000-04-02T01:00",
                        "2000-10-01T00:00");
        try {
            List<String> texts = samples.stream()
                    .map(sample -> String.valueOf(own.convert(Conversions.convert(sample, type), String.class)))
                    .toList();
            return texts.equals(texts.stream().sorted().toList());
        } catch (RuntimeException notADate) {
            return false;
        }
    }

    private Cast readOnly(Class<?> type, Class<?> source) {
        return source == String.class
                ? new Cast(String.class, stored -> read(stored, type, source), null, type, true)
                : new Cast(Object.class, stored -> read(stored, type, source), null);
    }

    /** Rows that were written without the converter have the usual form, which it may not know. */
    private @Nullable Object read(@Nullable Object given, Class<?> type, Class<?> source) {
        Object stored = Objects.requireNonNull(given);
        if (own.reads(type) == null || !source.isInstance(stored)) {
            return Conversions.convert(stored, type);
        }
        try {
            return own.convert(stored, type);
        } catch (ConversionException refused) {
            try {
                return Conversions.convert(stored, type);
            } catch (RuntimeException notUsualEither) {
                refused.addSuppressed(notUsualEither);
                throw refused;
            }
        }
    }

    /** The driver would read it in the JVM's zone, though it is written as an instant is. */
    @SuppressWarnings("JavaUtilDate")
    private static Cast date() {
        return new Cast(Instant.class, instant -> java.util.Date.from((Instant) Objects.requireNonNull(instant)), null);
    }

    /** An array or a collection, in an array column or a set. */
    private static Cast list(Class<?> type, Class<?> element) {
        return new Cast(
                Object[].class,
                stored -> collected(ObjectUtils.toObjectArray(stored), type, element),
                value -> value instanceof Collection<?> all ? all.toArray() : value);
    }

    private static Object collected(Object[] stored, Class<?> type, Class<?> element) {
        Class<?> each = type.isArray() ? type.getComponentType() : element;
        List<@Nullable Object> values = new ArrayList<>();
        for (Object value : stored) {
            boolean nested = each.isArray() && each != byte[].class;
            values.add(
                    value == null
                            ? null
                            : nested
                                    ? collected(ObjectUtils.toObjectArray(value), each, element)
                                    : Conversions.convert(value, each));
        }
        if (!type.isArray()) {
            Collection<Object> all = CollectionFactory.createCollection(type, element, values.size());
            all.addAll(values);
            return all;
        }
        Object array = java.lang.reflect.Array.newInstance(each, values.size());
        IntStream.range(0, values.size()).forEach(i -> java.lang.reflect.Array.set(array, i, values.get(i)));
        return array;
    }
}
