package dev.tendril.sql.internal.dialect;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.TypeMismatchDataAccessException;

/** Reads some columns of one result's rows. A value that cannot be read is refused with its column's name. */
public final class Cells {

    private final ColumnReader[] asked;
    private final ColumnReader[] readers;
    private final int[] indexes;

    public Cells(ResultSet result, ColumnReader[] asked, int[] indexes) throws SQLException {
        this.asked = asked;
        this.indexes = indexes;
        this.readers = new ColumnReader[asked.length];
        ResultSetMetaData metadata = result.getMetaData();
        for (int i = 0; i < readers.length; i++) {
            readers[i] = asked[i].at(metadata, indexes[i]);
        }
    }

    /** One column for each reader, from the given one on. */
    public static Cells from(ResultSet result, int first, ColumnReader... readers) throws SQLException {
        int[] indexes = new int[readers.length];
        for (int i = 0; i < indexes.length; i++) {
            indexes[i] = first + i;
        }
        return new Cells(result, readers, indexes);
    }

    public @Nullable Object[] read(ResultSet row) throws SQLException {
        @Nullable Object[] cells = new Object[readers.length];
        int i = 0;
        try {
            for (; i < cells.length; i++) {
                cells[i] = readers[i].read(row, indexes[i]);
            }
        } catch (SQLException | RuntimeException ex) {
            if (ex instanceof SQLException failure
                    && String.valueOf(failure.getSQLState()).startsWith("08")) {
                throw failure;
            }
            throw new TypeMismatchDataAccessException(
                    asked[i].subject(row.getMetaData(), indexes[i]) + " cannot be read. " + ex.getMessage(), ex);
        }
        return cells;
    }
}
