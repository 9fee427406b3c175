package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.Introspection;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.render.Tables;
import dev.tendril.sql.internal.tree.Source;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Remembers how the database spells each table and column, so that a name works whether or not its DDL quoted it.
 * It forgets after DDL, after a statement that named something unknown, and after a minute, since another process may
 * change a table.
 */
public final class Catalog implements Tables {

    private static final int MOST_TABLES = 10_000;

    private static final long KEPT_NANOS = Duration.ofMinutes(1).toNanos();

    private record Known(TableInfo table, long readAt) {}

    private final Database database;
    private final Map<Object, Known> tables = new ConcurrentHashMap<>();
    private final Map<TableInfo, List<List<String>>> uniqueKeys = new ConcurrentHashMap<>();

    private final Indexes indexes;
    private final Supplier<@Nullable Object> routes;

    Catalog(Database database) {
        this.database = database;
        this.indexes = new Indexes(database);
        this.routes = Pool.routes(database.dataSource());
    }

    public Indexes indexes() {
        return indexes;
    }

    @Override
    public TableInfo table(Source.Table table) {
        Known known = tables.get(name(table));
        return known != null && System.nanoTime() - known.readAt() < KEPT_NANOS ? known.table() : refresh(table);
    }

    /** Reads a table again, for when what is known of it does not fit what was asked. */
    @Override
    public TableInfo refresh(Source.Table table) {
        // Not computeIfAbsent, which would hold a monitor during the read.
        TableInfo info = read(table);
        if (tables.size() >= MOST_TABLES) {
            forget();
        }
        Known earlier = tables.put(name(table), new Known(info, System.nanoTime()));
        if (earlier != null) {
            uniqueKeys.remove(earlier.table());
        }
        return info;
    }

    /** The columns of each unique key that covers all rows, the primary key among them. */
    public List<List<String>> uniqueKeys(Source.Table table) {
        TableInfo info = table(table);
        List<List<String>> keys = uniqueKeys.get(info);
        if (keys == null) {
            Introspection introspection = database.dialect().introspection();
            keys = info.exists()
                    ? database.reading(
                            "reading the keys of " + table.name(),
                            connection -> introspection.uniqueKeys(connection, info))
                    : List.of();
            uniqueKeys.put(info, keys);
        }
        return keys;
    }

    /** The primary key's columns. A table that seems to have none is read again, in case it is new. */
    public List<String> primaryKey(Source.Table table) {
        List<String> key = table(table).primaryKey();
        return key.isEmpty() ? refresh(table).primaryKey() : key;
    }

    public void forget() {
        tables.clear();
        uniqueKeys.clear();
        indexes.forget();
    }

    /** Describes a table as it is now. */
    public TableInfo read(Source.Table table) {
        Introspection introspection = database.dialect().introspection();
        return database.reading(
                "reading the columns of " + table.name(), connection -> introspection.describe(connection, table));
    }

    /** A routing data source's databases may differ, as while they are migrated one by one. */
    private Object name(Source.Table table) {
        String name = table.schema() == null ? table.name() : table.schema() + '"' + table.name();
        Object route = routes.get();
        return route == null ? name : List.of(route, name);
    }
}
