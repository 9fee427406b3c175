package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.tree.Conversion;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows with the same columns, few and small enough for one INSERT. A value is plain or an expression. */
public record Batch(List<String> columns, List<@Nullable Object[]> rows) {

    private static final int MOST_ROWS = 1000;
    private static final int MOST_VALUES = 30_000;

    /** Under the smallest default packet, of 16 MB, even when each character takes several bytes. */
    private static final int MOST_CHARACTERS = 3_000_000;

    /** Keeps the order of the rows. A row that leaves a column out gets that column's default. */
    public static List<Batch> of(List<? extends Map<String, ?>> rows, Conversion conversion) {
        List<Batch> batches = new ArrayList<>();
        int start = 0;
        while (start < rows.size()) {
            Set<String> shape = rows.get(start).keySet();
            List<String> keys = List.copyOf(shape);
            List<@Nullable Object[]> values = new ArrayList<>();
            while (start < rows.size() && rows.get(start).keySet().equals(shape)) {
                Map<String, ?> row = rows.get(start++);
                @Nullable Object[] cells = new Object[keys.size()];
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = conversion.apply(row.get(keys.get(i)));
                }
                values.add(cells);
            }
            batches.addAll(split(keys.stream().map(Names::simple).toList(), values));
        }
        return batches;
    }

    public static List<Batch> split(List<String> columns, List<@Nullable Object[]> rows) {
        int most = columns.isEmpty() ? 1 : Math.max(1, Math.min(MOST_ROWS, MOST_VALUES / columns.size()));
        List<Batch> batches = new ArrayList<>();
        int start = 0;
        long size = 0;
        for (int end = 1; end <= rows.size(); end++) {
            for (Object value : rows.get(end - 1)) {
                size += value instanceof String text ? text.length() : value instanceof byte[] bytes ? bytes.length : 0;
            }
            if (end == rows.size() || end - start == most || size > MOST_CHARACTERS) {
                batches.add(new Batch(columns, rows.subList(start, end)));
                start = end;
                size = 0;
            }
        }
        return batches;
    }

    Batch slice(int from, int to) {
        return new Batch(columns, rows.subList(from, to));
    }

    /** The same rows with one more column. */
    Batch with(String column, List<?> values) {
        List<@Nullable Object[]> wider = new ArrayList<>(rows.size());
        for (@Nullable Object[] row : rows) {
            @Nullable Object[] copy = Arrays.copyOf(row, row.length + 1);
            copy[row.length] = values.get(wider.size());
            wider.add(copy);
        }
        return new Batch(Lists.plus(columns, column), wider);
    }

    int indexOf(String column) {
        return IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).equalsIgnoreCase(column))
                .findFirst()
                .orElse(-1);
    }
}
