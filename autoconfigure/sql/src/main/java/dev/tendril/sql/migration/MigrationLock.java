package dev.tendril.sql.migration;

import dev.tendril.sql.Db;
import dev.tendril.sql.internal.ddl.SchemaDialect;
import dev.tendril.sql.internal.jdbc.Database;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Lets one process at a time migrate or seed. Every form of it ends with its holder, so a crash leaves none behind. */
record MigrationLock(Db db, String table, Duration timeout) {

    private static final Log LOGGER = LogFactory.getLog(Migrator.class);
    private static final long POLL_MILLIS = 50;
    private static final Duration BETWEEN_NOTICES = Duration.ofSeconds(30);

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
        long start = System.nanoTime();
        Duration nextNotice = Duration.ZERO;
        SchemaDialect.Lock release = attempt();
        while (release == null) {
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            if (waited.compareTo(timeout) > 0) {
                throw new MigrationException(
                        "Another process has held the migration lock for over " + timeout.toSeconds() + " s.",
                        "Wait for it to finish, or raise tendril.sql.migrations.lock-timeout.");
            }
            if (waited.compareTo(nextNotice) >= 0) {
                LOGGER.info("Waiting for the migration lock of '" + table + "', which another process holds ("
                        + waited.toSeconds() + " of at most " + timeout.toSeconds() + " s).");
                nextNotice = waited.plus(BETWEEN_NOTICES);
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
