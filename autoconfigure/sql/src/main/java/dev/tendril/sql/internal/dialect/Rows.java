package dev.tendril.sql.internal.dialect;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;

/** Turns the rows of one result into values. */
@FunctionalInterface
public interface Rows<T extends @Nullable Object> {

    /**
     * Called once for each result, before its first row.
     *
     * @param hidden how many columns at the end are Tendril's own
     */
    RowMapper<T> open(ResultSet result, int hidden) throws SQLException;

    static <T extends @Nullable Object> Rows<T> of(RowMapper<T> mapper) {
        return (result, hidden) -> mapper;
    }
}
