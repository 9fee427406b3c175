package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.Cells;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.LinkedCaseInsensitiveMap;

/** Reads rows as maps or single values. */
public final class RowMappers {

    private RowMappers() {}

    public static Rows<Map<String, @Nullable Object>> maps(Dialect dialect) {
        return (result, hidden) -> {
            // Of two columns with one name the first stands, so a join does not replace the main table's id.
            Map<String, Integer> places = new LinkedCaseInsensitiveMap<>(Locale.ROOT);
            List<String> all = labels(result, hidden);
            IntStream.range(0, all.size()).forEach(i -> places.putIfAbsent(dialect.unfold(all.get(i)), i + 1));
            List<String> labels = List.copyOf(places.keySet());
            Cells cells = new Cells(
                    result,
                    repeated(dialect.readers().natural(), labels.size()),
                    places.values().stream().mapToInt(Integer::intValue).toArray());
            return (row, number) -> {
                Map<String, @Nullable Object> map =
                        new LinkedCaseInsensitiveMap<@Nullable Object>(labels.size(), Locale.ROOT);
                @Nullable Object[] values = cells.read(row);
                for (int i = 0; i < values.length; i++) {
                    map.put(labels.get(i), values[i]);
                }
                return map;
            };
        };
    }

    /** The first column, which may be null. */
    @SuppressWarnings({"unchecked", "NullAway"
    }) // The reader gives a T or null, and the checker loses the null in a lambda's type.
    public static <T> Rows<@Nullable T> values(Dialect dialect, Class<T> type) {
        ColumnReader reader = dialect.readers().of(type);
        return (result, hidden) -> {
            Cells cells = Cells.from(result, 1, reader);
            return (row, number) -> (T) cells.read(row)[0];
        };
    }

    /** The last few columns before the hidden ones, in the form that compares equal to them when bound again. */
    public static Rows<List<@Nullable Object>> positions(Dialect dialect, int count) {
        return (result, hidden) -> {
            int first = result.getMetaData().getColumnCount() - hidden - count + 1;
            Cells cells = Cells.from(result, first, repeated(dialect.readers().position(), count));
            return (row, number) -> Arrays.asList(cells.read(row));
        };
    }

    public static List<String> labels(ResultSet result, int hidden) throws SQLException {
        ResultSetMetaData metadata = result.getMetaData();
        List<String> labels = new ArrayList<>();
        for (int i = 1; i <= metadata.getColumnCount() - hidden; i++) {
            labels.add(metadata.getColumnLabel(i));
        }
        return labels;
    }

    private static ColumnReader[] repeated(ColumnReader reader, int count) {
        return Collections.nCopies(count, reader).toArray(ColumnReader[]::new);
    }
}
