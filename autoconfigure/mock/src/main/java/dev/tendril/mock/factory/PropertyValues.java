package dev.tendril.mock.factory;

import dev.tendril.mock.MockValues;
import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import java.lang.reflect.Method;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Fills in the properties that a factory was not told about. */
record PropertyValues(Factories factories, TableFacts table, MockValues values, boolean stored) {

    private static final int TRIES = 1000;
    private static final Set<Property.Role> FILLED =
            EnumSet.of(Property.Role.PLAIN, Property.Role.INSERT_ONLY, Property.Role.ID);

    /** Makes one property's value for a row. Later attempts at a unique value range more widely. */
    @FunctionalInterface
    interface Drawing {

        @Nullable
        Object next(int row, int attempt);
    }

    /** A mock value in a property's type. */
    static @Nullable Object convert(Property property, @Nullable Object value) {
        if (value instanceof LocalDateTime time && property.type() != LocalDateTime.class) {
            return convert(property, time.toInstant(ZoneOffset.UTC));
        }
        if (value instanceof Instant instant
                && TemporalAccessor.class.isAssignableFrom(property.type())
                && property.type() != Instant.class) {
            Method from = ClassUtils.getMethod(property.type(), "from", TemporalAccessor.class);
            return ReflectionUtils.invokeMethod(from, null, instant.atZone(ZoneOffset.UTC));
        }
        return property.convert(value != null && property.type() == String.class ? value.toString() : value);
    }

    void fill(List<Map<String, @Nullable Object>> rows) {
        EntityType type = table.type;
        TextGuess text = new TextGuess(factories.mock, type, values, rows.size());
        // The values that a class gives its own fields stay.
        Object initial = type.javaType().isRecord() || !hasBareConstructor(type.javaType())
                ? null
                : type.shape().with(null, Collections.emptyMap());
        for (Property property : type.properties()) {
            List<Integer> open = IntStream.range(0, rows.size())
                    .filter(i -> !rows.get(i).containsKey(property.name()))
                    .boxed()
                    .toList();
            boolean kept = initial != null && !table.isUnique(property) && !property.isBlank(property.get(initial));
            if (open.isEmpty() || kept || !FILLED.contains(property.role()) || isGenerated(property)) {
                continue;
            }
            Drawing source = new ValueGuess(property, table, values, factories.clock).source(text);
            if (table.isUnique(property)) {
                fillUnique(property, source, rows, open);
            } else {
                open.forEach(i -> rows.get(i).put(property.name(), convert(property, source.next(i, 0))));
            }
        }
    }

    /** Values are unique among these rows, and then tried again where the table has them already. */
    private void fillUnique(
            Property property, Drawing source, List<Map<String, @Nullable Object>> rows, List<Integer> open) {
        Set<String> used = new HashSet<>();
        rows.forEach(row -> used.add(comparable(row.get(property.name()))));
        List<Integer> waiting = open;
        for (int round = 0; !waiting.isEmpty(); round++) {
            Map<String, Integer> drawn = new HashMap<>();
            List<Object> candidates = new ArrayList<>();
            for (int i : waiting) {
                Object value = unused(property, source, i, round, used);
                rows.get(i).put(property.name(), value);
                if (value != null) {
                    drawn.put(comparable(value), i);
                    candidates.add(value);
                }
            }
            waiting = (stored ? table.taken(property, candidates) : List.of())
                    .stream()
                            .map(value -> drawn.get(comparable(value)))
                            .filter(Objects::nonNull)
                            .distinct()
                            .sorted()
                            .toList();
        }
    }

    private @Nullable Object unused(Property property, Drawing source, int row, int firstAttempt, Set<String> used) {
        for (int attempt = firstAttempt; attempt < TRIES; attempt++) {
            Object value = convert(property, source.next(row, attempt));
            if (value == null || used.add(comparable(value))) {
                return value;
            }
        }
        throw new IllegalStateException("The unique values for " + table.type + "." + property
                + " ran out. Ask for fewer, or give it values with supplying(...).");
    }

    private boolean isGenerated(Property property) {
        return property.role() == Property.Role.ID
                && (table.column(property).generated() || table.type.sequence() != null);
    }

    /** Many databases ignore letter case in a unique index. */
    private static String comparable(@Nullable Object value) {
        return value instanceof byte[] bytes
                ? HexFormat.of().formatHex(bytes)
                : String.valueOf(value).toLowerCase(Locale.ROOT);
    }

    private static boolean hasBareConstructor(Class<?> type) {
        return Arrays.stream(type.getDeclaredConstructors())
                .anyMatch(constructor -> constructor.getParameterCount() == 0);
    }
}
