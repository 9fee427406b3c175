package dev.tendril.sql.internal.dialect;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table, or the result of a subquery, as the database spells it. One that was not found has no columns. */
public final class TableInfo {

    private final @Nullable String schema;
    private final String name;
    private final List<ColumnInfo> columns;
    private final List<String> primaryKey;
    private final boolean divertsRows;
    private final Map<String, ColumnInfo> byName = new HashMap<>();

    public TableInfo(@Nullable String schema, String name, List<ColumnInfo> columns, List<String> primaryKey) {
        this(schema, name, columns, primaryKey, false);
    }

    public TableInfo(
            @Nullable String schema,
            String name,
            List<ColumnInfo> columns,
            List<String> primaryKey,
            boolean divertsRows) {
        this.divertsRows = divertsRows;
        this.schema = schema;
        this.name = name;
        this.columns = columns;
        this.primaryKey = primaryKey;
        columns.forEach(column -> byName.put(column.name(), column));
        columns.forEach(column -> byName.putIfAbsent(column.name().toLowerCase(Locale.ROOT), column));
    }

    public @Nullable String schema() {
        return schema;
    }

    public String name() {
        return name;
    }

    public List<ColumnInfo> columns() {
        return columns;
    }

    public List<String> primaryKey() {
        return primaryKey;
    }

    /** Whether a trigger may store an inserted row elsewhere, so that the insert neither counts nor returns it. */
    public boolean divertsRows() {
        return divertsRows;
    }

    public boolean exists() {
        return !columns.isEmpty();
    }

    /** The column with exactly this name, or else with this name in another letter case. */
    public @Nullable ColumnInfo column(String columnName) {
        ColumnInfo exact = byName.get(columnName);
        return exact != null ? exact : byName.get(columnName.toLowerCase(Locale.ROOT));
    }
}
