package dev.tendril.sql.migration;

import dev.tendril.sql.Db;
import dev.tendril.sql.internal.ddl.SchemaDialect;
import dev.tendril.sql.internal.jdbc.Database;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets one process at a time migrate or seed. Every form of it ends with its holder, so a crash leaves none behind. */
record MigrationLock(Db db, String table, Duration timeout) {

    private static final long POLL_MILLIS = 50;

    <T> T holding(Supplier<T> work) {
        Database database = db.internal();
        if (database.transactions().isActive()) {
            throw new MigrationException(
                    "Migrations and seeders cannot run inside another transaction.", "Call them outside it.");
        }
        return database.transactions().onOneConnection(() -> {
            try {
                SchemaDialect.Lock release = acquire();
                try (release) {
                    return work.get();
                }
            } catch (SQLException | IOException ex) {
                throw new MigrationException(
                        "The migration lock failed: " + ex.getMessage(), "Check the account's rights.", ex);
            }
        });
    }

    private SchemaDialect.Lock acquire() throws SQLException, IOException {
        long deadline = System.nanoTime() + timeout.toNanos();
        SchemaDialect.Lock release = attempt();
        while (release == null) {
            if (System.nanoTime() - deadline > 0) {
                throw new MigrationException(
                        "Another process has held the migration lock for over " + timeout.toSeconds() + " s.",
                        "Wait for it to finish, or raise tendril.sql.migrations.lock-timeout.");
            }
            try {
                Thread.sleep(POLL_MILLIS);
            } catch (InterruptedException ex) {
                Thread.currentThread().interrupt();
                throw new MigrationException("The wait for the migration lock was interrupted.", "Run it again.", ex);
            }
            release = attempt();
        }
        return release;
    }

    private SchemaDialect.@Nullable Lock attempt() throws SQLException, IOException {
        return SchemaDialect.of(db.internal()).tryLock(db.internal(), table);
    }
}
