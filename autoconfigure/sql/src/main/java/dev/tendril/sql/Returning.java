package dev.tendril.sql;

import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.jdbc.RowMappers;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes that give back columns of the rows they touched. Made by {@link Query#returning}. */
public final class Returning {

    private final Database database;
    private final Query query;
    private final List<String> columns;

    Returning(Database database, Query query, List<String> columns) {
        this.database = database;
        this.query = query;
        this.columns = columns;
    }

    public List<Map<String, @Nullable Object>> insert(Map<String, ?> row) {
        return insert(List.of(row));
    }

    public List<Map<String, @Nullable Object>> insert(List<? extends Map<String, ?>> rows) {
        return query.inserts().returning(query.batches(rows), columns, RowMappers.maps(database.dialect()));
    }

    /** The rows as they are after the update. MariaDB refuses this. */
    public List<Map<String, @Nullable Object>> update(Map<String, ?> values) {
        return query.changes().update(query.assignments(values), columns, RowMappers.maps(database.dialect()));
    }

    public List<Map<String, @Nullable Object>> delete() {
        return query.changes().delete(columns, RowMappers.maps(database.dialect()));
    }
}
