package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Sql;
import java.sql.Statement;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.dao.DataIntegrityViolationException;

/**
 * A transaction for changing tables. SQLite can rebuild a table without emptying its children only with foreign keys
 * off, and cannot switch them inside a transaction. So there they are off throughout, and checked before the commit.
 */
public record SchemaTransaction(Database database) {

    public <T> T run(Supplier<T> work) {
        Transactions transactions = database.transactions();
        try {
            if (database.dialect().family() != Dialect.Family.SQLITE || transactions.isActive()) {
                return transactions.atomically(work);
            }
            return transactions.onOneConnection(
                    () -> enforcesForeignKeys() ? checkedAtTheEnd(work) : transactions.atomically(work));
        } finally {
            // A rollback also undoes what the catalog learnt meanwhile.
            database.catalog().forget();
        }
    }

    /** Whether SQLite enforces foreign keys on this thread's connection right now. */
    public boolean enforcesForeignKeys() {
        return database.list(new Sql("pragma foreign_keys"), Rows.of((row, number) -> row.getBoolean(1)))
                .get(0);
    }

    private <T> T checkedAtTheEnd(Supplier<T> work) {
        enforce(false);
        try {
            return database.transactions().atomically(() -> {
                Map<String, Long> before = orphans();
                T result = work.get();
                Map<String, Long> after = orphans();
                if (total(after) > total(before)) {
                    throw new DataIntegrityViolationException(
                            "The change leaves rows whose foreign key matches nothing: " + after
                                    + ". SQLite does not cascade while tables change, so delete child rows first.");
                }
                return result;
            });
        } finally {
            enforce(true);
        }
    }

    private void enforce(boolean on) {
        database.withConnection("switching foreign keys", connection -> {
            try (Statement statement = connection.createStatement()) {
                return statement.execute("pragma foreign_keys = " + on);
            }
        });
    }

    private Map<String, Long> orphans() {
        Sql sql = new Sql("select \"table\", count(*) from pragma_foreign_key_check group by 1");
        return database.list(sql, Rows.of((row, number) -> Map.entry(row.getString(1), row.getLong(2)))).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static long total(Map<String, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }
}
