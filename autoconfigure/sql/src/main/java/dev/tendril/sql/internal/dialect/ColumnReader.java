package dev.tendril.sql.internal.dialect;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads one column of the current row as a Java value. */
@FunctionalInterface
public interface ColumnReader {

    /** Chooses a reader by the type that a column has in one result. */
    @FunctionalInterface
    interface Choice {

        ColumnReader choose(ResultSetMetaData metadata, int index) throws SQLException;
    }

    static ColumnReader byType(Choice choice) {
        return new ColumnReader() {
            @Override
            public ColumnReader at(ResultSetMetaData metadata, int index) throws SQLException {
                return choice.choose(metadata, index);
            }

            @Override
            public @Nullable Object read(ResultSet row, int index) throws SQLException {
                return at(row.getMetaData(), index).read(row, index);
            }
        };
    }

    @Nullable
    Object read(ResultSet row, int index) throws SQLException;

    /** What reads this column of this result the quickest. */
    default ColumnReader at(ResultSetMetaData metadata, int index) throws SQLException {
        return this;
    }

    /** What to call the column in an error. */
    default String subject(ResultSetMetaData metadata, int index) throws SQLException {
        return "The column '" + metadata.getColumnLabel(index) + "'";
    }

    /** Converts each value that is not null. */
    default ColumnReader then(Function<Object, @Nullable Object> conversion) {
        return (row, index) -> {
            Object value = read(row, index);
            return value == null ? null : conversion.apply(value);
        };
    }
}
