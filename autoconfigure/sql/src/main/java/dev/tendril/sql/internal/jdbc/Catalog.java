package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.Introspection;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.tree.Source;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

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
        Introspection introspection = database.dialect().introspection();
        return database.withConnection(
                "reading the columns of " + table.name(), connection -> introspection.describe(connection, table));
    }
}
