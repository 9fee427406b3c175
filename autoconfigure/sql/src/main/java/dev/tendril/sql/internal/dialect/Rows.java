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

    /** Whether the rows are read by Tendril itself, as plain values, and not by a mapper of the application's. */
    default boolean isPlain() {
        return true;
    }

    /** Whether the caller gets to see a column that is selected. */
    default boolean shows(String column) {
        return true;
    }

    static <T> Rows<T> ofApplication(RowMapper<T> mapper) {
        return new Rows<>() {
            @Override
            public RowMapper<T> open(ResultSet result, int hidden) {
                return mapper;
            }

            @Override
            public boolean isPlain() {
                return false;
            }
        };
    }

    static <T extends @Nullable Object> Rows<T> of(RowMapper<T> mapper) {
        return (result, hidden) -> mapper;
    }
}
