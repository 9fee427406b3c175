package dev.tendril.sql.internal.dialect;

import dev.tendril.sql.internal.tree.Source;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads how a database spells and types its tables. As it stands, it asks the driver's metadata. */
public class Introspection {

    /** Where JDBC metadata looks for a table. */
    public record Place(@Nullable String catalog, @Nullable String schema) {}

    protected final Dialect dialect;

    public Introspection(Dialect dialect) {
        this.dialect = dialect;
    }

    public TableInfo describe(Connection connection, Source.Table table) throws SQLException {
        String schema = table.schema() == null ? null : dialect.fold(table.schema());
        Place place = place(connection, schema);
        DatabaseMetaData metadata = connection.getMetaData();
        String name = table.name();
        List<ColumnInfo> columns = columns(metadata, place, name);
        if (columns.isEmpty()) {
            name = spelling(metadata, place, dialect.fold(name));
            columns = columns(metadata, place, name);
        }
        return new TableInfo(schema, name, columns, columns.isEmpty() ? List.of() : readKey(metadata, place, name));
    }

    public Place place(Connection connection, @Nullable String schema) throws SQLException {
        return new Place(null, schema == null ? connection.getSchema() : schema);
    }

    /** The columns of each index that can hand over rows in their order. Asked only with {@code LATERAL_JOINS}. */
    public List<List<String>> sortedIndexes(Connection connection, String quotedTable) throws SQLException {
        return List.of();
    }

    protected ColumnInfo column(ResultSet row) throws SQLException {
        String type = Objects.requireNonNullElse(row.getString("TYPE_NAME"), "");
        return column(row, row.getInt("DATA_TYPE"), type.toLowerCase(Locale.ROOT), row.getInt("COLUMN_SIZE"));
    }

    protected final ColumnInfo column(ResultSet row, int jdbcType, String type, int size) throws SQLException {
        String name = row.getString("COLUMN_NAME");
        return new ColumnInfo(
                name,
                dialect.quote(name),
                jdbcType,
                type,
                "YES".equals(row.getString("IS_AUTOINCREMENT")),
                !"NO".equals(row.getString("IS_NULLABLE")),
                size,
                row.getInt("DECIMAL_DIGITS"));
    }

    private static String spelling(DatabaseMetaData metadata, Place place, String name) throws SQLException {
        String found = name;
        try (ResultSet rows = metadata.getTables(place.catalog(), place.schema(), "%", null)) {
            while (rows.next()) {
                String candidate = rows.getString("TABLE_NAME");
                if (candidate.equals(name)) {
                    return name;
                }
                found = candidate.equalsIgnoreCase(name) ? candidate : found;
            }
        }
        return found;
    }

    private List<ColumnInfo> columns(DatabaseMetaData metadata, Place place, String table) throws SQLException {
        List<ColumnInfo> columns = new ArrayList<>();
        try (ResultSet rows = metadata.getColumns(place.catalog(), place.schema(), table, "%")) {
            while (rows.next()) {
                // The name is a pattern, in which an underscore matches any character.
                if (rows.getString("TABLE_NAME").equals(table)) {
                    columns.add(column(rows));
                }
            }
        }
        return columns;
    }

    private static List<String> readKey(DatabaseMetaData metadata, Place place, String table) throws SQLException {
        Map<Integer, String> key = new TreeMap<>();
        try (ResultSet rows = metadata.getPrimaryKeys(place.catalog(), place.schema(), table)) {
            while (rows.next()) {
                key.put(rows.getInt("KEY_SEQ"), rows.getString("COLUMN_NAME"));
            }
        }
        return List.copyOf(key.values());
    }
}
