package dev.tendril.mock.factory;

import dev.tendril.mock.MockValues;
import java.util.ArrayList;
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

/** Fills in the properties that a factory was not told about. */
record PropertyValues(Factories factories, TableFacts table, MockValues values, boolean stored) {

    private static final int TRIES = 1000;
    private static final int WIDE_ATTEMPT = 10;

    /** Makes one property's value for a row. Later attempts at a unique value range more widely. */
    @FunctionalInterface
    interface Drawing {

        @Nullable
        Object next(int row, int attempt);
    }

    void fill(List<Map<String, @Nullable Object>> rows) {
        TextGuess text = new TextGuess(factories.mock, table.toString(), values, rows.size());
        Set<String> kept = table.initialValues().keySet();
        for (Attribute attribute : table.attributes) {
            List<Integer> open = IntStream.range(0, rows.size())
                    .filter(i -> !rows.get(i).containsKey(attribute.name()))
                    .boxed()
                    .toList();
            if (open.isEmpty() || kept.contains(attribute.name()) || !table.isFilled(attribute)) {
                continue;
            }
            Drawing source = new ValueGuess(attribute, table, values, factories.clock).source(text);
            if (table.isUnique(attribute)) {
                fillUnique(attribute, source, rows, open);
            } else {
                open.forEach(i -> rows.get(i).put(attribute.name(), attribute.convert(source.next(i, 0))));
            }
        }
    }

    /** A value for a key until its real one is known. It is from a wide range, since the column may be unique. */
    @Nullable
    Object standIn(Attribute attribute) {
        TextGuess text = new TextGuess(factories.mock, table.toString(), values, 1);
        return attribute.convert(new ValueGuess(attribute, table, values, factories.clock)
                .source(text)
                .next(0, WIDE_ATTEMPT));
    }

    /** Values are unique among these rows, and then tried again where the table has them already. */
    private void fillUnique(
            Attribute attribute, Drawing source, List<Map<String, @Nullable Object>> rows, List<Integer> open) {
        Set<String> used = new HashSet<>();
        rows.forEach(row -> used.add(comparable(row.get(attribute.name()))));
        List<Integer> waiting = open;
        for (int round = 0; !waiting.isEmpty(); round++) {
            Map<String, Integer> drawn = new HashMap<>();
            List<Object> candidates = new ArrayList<>();
            for (int i : waiting) {
                Object value = unused(attribute, source, i, round, used);
                rows.get(i).put(attribute.name(), value);
                if (value != null) {
                    drawn.put(comparable(value), i);
                    candidates.add(value);
                }
            }
            waiting = (stored ? table.taken(attribute, candidates) : new ArrayList<@Nullable Object>())
                    .stream()
                            .map(value -> drawn.get(comparable(value)))
                            .filter(Objects::nonNull)
                            .distinct()
                            .sorted()
                            .toList();
        }
    }

    private @Nullable Object unused(Attribute attribute, Drawing source, int row, int firstAttempt, Set<String> used) {
        for (int attempt = firstAttempt; attempt < TRIES; attempt++) {
            Object value = attribute.convert(source.next(row, attempt));
            if (value == null || used.add(comparable(value))) {
                return value;
            }
        }
        throw new IllegalStateException("The unique values for " + attribute
                + " ran out. Ask for fewer, or give it values with supplying(...).");
    }

    /** Many databases ignore letter case in a unique index. */
    static String comparable(@Nullable Object value) {
        return value instanceof byte[] bytes
                ? HexFormat.of().formatHex(bytes)
                : String.valueOf(value).toLowerCase(Locale.ROOT);
    }
}
