package dev.tendril.orm;

import dev.tendril.sql.internal.dialect.Cells;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Rows;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The stored values of one row, by index. */
final class Row implements Serializable {

    private static final long serialVersionUID = 1L;

    private final @Nullable Object[] cells;

    private Row(@Nullable Object[] cells) {
        this.cells = cells;
    }

    /** Reads the first columns of each row, with one reader for each. */
    static Rows<Row> reading(ColumnReader... readers) {
        return (result, hidden) -> {
            Cells cells = Cells.from(result, 1, readers);
            return (row, number) -> new Row(cells.read(row));
        };
    }

    @Nullable
    Object get(int index) {
        return cells[index];
    }

    /** The values that are not null. */
    List<Object> present() {
        return Arrays.stream(cells)
                .filter(Objects::nonNull)
                .map(Objects::requireNonNull)
                .toList();
    }

    /** The values from a place on, none of which is null. */
    List<Object> present(int from) {
        return Arrays.stream(cells, from, cells.length)
                .map(Objects::requireNonNull)
                .toList();
    }
}
