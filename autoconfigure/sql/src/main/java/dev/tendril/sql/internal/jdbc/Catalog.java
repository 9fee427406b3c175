package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.tree.Source;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers how the database spells each table and column, so that a name works whether or not its DDL quoted it.
 * It forgets after DDL and after a statement that named something unknown.
 */
public final class Catalog {

    private static final int MOST_TABLES = 10_000;

    private final Database database;
    private final Map<String, TableInfo> tables = new ConcurrentHashMap<>();

    private final Indexes indexes;

    Catalog(Database database) {
        this.database = database;
        this.indexes = new Indexes(database);
    }

    public Indexes indexes() {
        return indexes;
    }

    public TableInfo table(Source.Table table) {
        String key = table.schema() == null ? table.name() : table.schema() + '"' + table.name();
        TableInfo known = tables.get(key);
        if (known == null) {
            // Not computeIfAbsent, which would hold a monitor during the read.
            known = read(table);
            if (tables.size() >= MOST_TABLES) {
                forget();
            }
            tables.put(key, known);
        }
        return known;
    }

    /** The primary key's columns. A table that seems to have none is read again, in case it is new. */
    public List<String> primaryKey(Source.Table table) {
        List<String> key = table(table).primaryKey();
        return key.isEmpty() ? read(table).primaryKey() : key;
    }

    public void forget() {
        tables.clear();
        indexes.forget();
    }

    /** Describes a table as it is now. */
    public TableInfo read(Source.Table table) {
        Dialect dialect = database.dialect();
        return database.withConnection("reading the columns of " + table.name(), connection -> {
            String schema = table.schema() == null ? null : dialect.fold(table.schema());
            Place place = Place.of(connection, dialect, schema);
            DatabaseMetaData metadata = connection.getMetaData();
            String name = table.name();
            List<ColumnInfo> columns = columns(metadata, place, name);
            if (columns.isEmpty()) {
                name = spelling(metadata, place, dialect.fold(name));
                columns = columns(metadata, place, name);
            }
            return new TableInfo(schema, name, columns, columns.isEmpty() ? List.of() : readKey(metadata, place, name));
        });
    }

    /** Where JDBC metadata looks for a table. MariaDB calls a schema a catalog. */
    public record Place(@Nullable String catalog, @Nullable String schema) {

        public static Place of(Connection connection, Dialect dialect, @Nullable String schema) throws SQLException {
            return dialect.family() == Dialect.Family.MARIADB
                    ? new Place(schema == null ? connection.getCatalog() : schema, null)
                    : new Place(null, schema == null ? connection.getSchema() : schema);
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
                // The name is a pattern, in which an underscore matches any character.
                if (rows.getString("TABLE_NAME").equals(table)) {
                    columns.add(column(rows));
                }
            }
        }
        return columns;
    }

    private ColumnInfo column(ResultSet row) throws SQLException {
        Dialect dialect = database.dialect();
        String name = row.getString("COLUMN_NAME");
        String type = Objects.requireNonNullElse(row.getString("TYPE_NAME"), "");
        int jdbcType = row.getInt("DATA_TYPE");
        int size = row.getInt("COLUMN_SIZE");
        if (dialect.family() == Dialect.Family.SQLITE) {
            // Its driver adds the scale to the size, and calls every type that it does not know VARCHAR.
            size -= row.getInt("DECIMAL_DIGITS");

            jdbcType = type.contains("CHAR") || type.contains("TEXT") || type.contains("CLOB")
                    ? Types.VARCHAR
                    : Types.OTHER;
        }
        return new ColumnInfo(
                name,
                dialect.quote(name),
                jdbcType,
                dialect.family() == Dialect.Family.POSTGRESQL ? type : type.toLowerCase(Locale.ROOT),
                "YES".equals(row.getString("IS_AUTOINCREMENT")),
                !"NO".equals(row.getString("IS_NULLABLE")),
                size,
                row.getInt("DECIMAL_DIGITS"));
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
