package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Introspection;
import dev.tendril.sql.internal.tree.Source;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Knows which indexes can hand over one key's rows already sorted. The database is asked again each minute,
 * since an index can come and go while the application runs.
 */
public final class Indexes {

    private record Known(List<List<String>> indexes, long readAt) {}

    private static final long KEPT_NANOS = Duration.ofMinutes(1).toNanos();

    private final Database database;
    private final Map<String, Known> byTable = new ConcurrentHashMap<>();

    Indexes(Database database) {
        this.database = database;
    }

    /**
     * Whether an index starts with the key's columns and goes on with the sort column.
     *
     * @param fixed columns that the query holds to one value, which may stand among the key's
     */
    public boolean sortsWithin(Source.Table table, List<String> key, Collection<String> fixed, String sort) {
        if (!database.dialect().has(Dialect.Feature.LATERAL_JOINS)) {
            return false;
        }
        for (List<String> columns :
                of(database.dialect().quote(database.catalog().table(table)))) {
            int place = columns.indexOf(lower(sort));
            Set<String> before = new HashSet<>(columns.subList(0, Math.max(0, place)));
            boolean startsWithKey = key.stream().allMatch(column -> before.remove(lower(column)));
            fixed.forEach(column -> before.remove(lower(column)));
            if (startsWithKey && before.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    void forget() {
        byTable.clear();
    }

    private List<List<String>> of(String table) {
        Known known = byTable.get(table);
        if (known == null || System.nanoTime() - known.readAt() > KEPT_NANOS) {
            known = new Known(read(table), System.nanoTime());
            byTable.put(table, known);
        }
        return known.indexes();
    }

    private List<List<String>> read(String table) {
        Introspection introspection = database.dialect().introspection();
        return database.reading(
                "reading the indexes of " + table, connection -> introspection.sortedIndexes(connection, table));
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
