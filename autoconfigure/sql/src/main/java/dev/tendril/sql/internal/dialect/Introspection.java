package dev.tendril.sql.internal.dialect;

import dev.tendril.sql.internal.tree.Source;
import dev.tendril.sql.internal.tree.SqlText;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;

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

    /** The columns of each unique index that covers all rows, the primary key among them. */
    public List<List<String>> uniqueKeys(Connection connection, TableInfo table) throws SQLException {
        Place place = place(connection, table.schema());
        Map<String, List<String>> keys = new LinkedHashMap<>();
        try (ResultSet rows =
                connection.getMetaData().getIndexInfo(place.catalog(), place.schema(), table.name(), true, true)) {
            while (rows.next()) {
                if (!rows.getBoolean("NON_UNIQUE") && rows.getString("FILTER_CONDITION") == null) {
                    keys.computeIfAbsent(rows.getString("INDEX_NAME"), index -> new ArrayList<>())
                            .add(Objects.toString(rows.getString("COLUMN_NAME"), ""));
                }
            }
        }
        return Stream.concat(Stream.of(table.primaryKey()), keys.values().stream())
                .filter(key -> !key.isEmpty())
                .distinct()
                .toList();
    }

    protected ColumnInfo column(ResultSet row) throws SQLException {
        int jdbcType = row.getInt("DATA_TYPE");
        String name = row.getString("COLUMN_NAME");
        String type = Objects.toString(row.getString("TYPE_NAME"), "").toLowerCase(Locale.ROOT);
        return new ColumnInfo(
                name,
                dialect.quote(name),
                jdbcType,
                type,
                "YES".equals(row.getString("IS_AUTOINCREMENT")),
                !"NO".equals(row.getString("IS_NULLABLE")),
                row.getInt("COLUMN_SIZE"),
                row.getInt("DECIMAL_DIGITS"),
                ColumnKind.of(jdbcType),
                false,
                List.of(),
                "YES".equals(row.getString("IS_GENERATEDCOLUMN")),
                row.getString("COLUMN_DEF"),
                null);
    }

    /** The labels in a type such as {@code enum('a','it''s')}. */
    protected static List<String> labels(String type) {
        return SqlText.tokens(type.substring(type.indexOf('(') + 1, type.lastIndexOf(')'))).stream()
                .filter(token -> token.startsWith("'"))
                .map(token -> token.substring(1, token.length() - 1).replace("''", "'"))
                .toList();
    }

    protected static <T extends @Nullable Object> List<T> ask(
            Connection connection, String sql, RowMapper<T> mapper, @Nullable String... bindings) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < bindings.length; i++) {
                statement.setString(i + 1, bindings[i]);
            }
            try (ResultSet rows = statement.executeQuery()) {
                List<T> all = new ArrayList<>();
                while (rows.next()) {
                    all.add(mapper.mapRow(rows, all.size()));
                }
                return all;
            }
        }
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
                // The names are patterns, in which an underscore matches any character.
                if (rows.getString("TABLE_NAME").equals(table)
                        && rows.getString("TABLE_SCHEM").equalsIgnoreCase(place.schema())) {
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
