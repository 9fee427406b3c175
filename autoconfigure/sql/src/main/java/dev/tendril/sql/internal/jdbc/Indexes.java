package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.tree.Source;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Knows which indexes can hand over one key's rows already sorted. Only PostgreSQL is asked, and asked again each minute,
 * since an index can come and go while the application runs.
 */
public final class Indexes {

    private record Known(List<List<String>> indexes, long readAt) {}

    private static final long KEPT_NANOS = Duration.ofMinutes(1).toNanos();

    /** The columns of each whole, valid B-tree. An expression, or a column with an order of its own, has no name. */
    private static final String QUERY = """
            select i.indexrelid, coalesce(a.attname, '') from pg_index i
            join pg_class c on c.oid = i.indexrelid join pg_am m on m.oid = c.relam
            cross join generate_series(0, i.indnkeyatts - 1) k
            left join pg_attribute a on a.attrelid = i.indrelid and a.attnum = i.indkey[k]
              and a.attcollation = i.indcollation[k] and i.indoption[k] in (0, 3)
            where i.indrelid = to_regclass(?) and i.indisvalid and i.indpred is null and m.amname = 'btree'
            order by i.indexrelid, k""";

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
        if (database.dialect().family() != Dialect.Family.POSTGRESQL) {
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
        return database.withConnection("reading the indexes of " + table, connection -> {
            Map<Long, List<String>> indexes = new HashMap<>();
            try (PreparedStatement statement = connection.prepareStatement(QUERY)) {
                statement.setString(1, table);
                try (ResultSet rows = statement.executeQuery()) {
                    while (rows.next()) {
                        indexes.computeIfAbsent(rows.getLong(1), index -> new ArrayList<>())
                                .add(lower(rows.getString(2)));
                    }
                }
            }
            return List.copyOf(indexes.values());
        });
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
