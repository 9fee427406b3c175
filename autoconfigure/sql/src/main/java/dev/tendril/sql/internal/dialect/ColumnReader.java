package dev.tendril.sql.internal.dialect;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads one column of the current row as a Java value. */
@FunctionalInterface
public interface ColumnReader {

    @Nullable
    Object read(ResultSet row, int index) throws SQLException;
}
