package dev.tendril.sql.migration;

import dev.tendril.sql.Db;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.jdbc.Rows;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets one process at a time migrate or seed. Every form of it ends with its holder, so a crash leaves none behind. */
record MigrationLock(Db db, String table, Duration timeout) {

    private static final long POLL_MILLIS = 50;

    /** H2's codes for a lock timeout, a concurrent update, and a table that another has just created. */
    private static final Set<Integer> H2_BUSY = Set.of(50_200, 90_131, 42_101);

    private interface Release extends AutoCloseable {

        @Override
        void close() throws SQLException, IOException;
    }

    <T> T holding(Supplier<T> work) {
        Database database = db.internal();
        if (database.transactions().isActive()) {
            throw new MigrationException(
                    "Migrations and seeders cannot run inside another transaction.", "Call them outside it.");
        }
        return database.transactions().onOneConnection(() -> {
            try {
                Release release = acquire();
                try (release) {
                    return work.get();
                }
            } catch (SQLException | IOException ex) {
                throw new MigrationException(
                        "The migration lock failed: " + ex.getMessage(), "Check the account's rights.", ex);
            }
        });
    }

    private Release acquire() throws SQLException, IOException {
        long deadline = System.nanoTime() + timeout.toNanos();
        Release release = attempt();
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

    private @Nullable Release attempt() throws SQLException, IOException {
        return switch (db.internal().dialect().family()) {
            case POSTGRESQL ->
                named("pg_try_advisory_lock(?)", "pg_advisory_unlock(?)", (long) ("tendril:" + table).hashCode());
            case MARIADB ->
                named("get_lock(md5(concat(database(), ?)), 0)", "release_lock(md5(concat(database(), ?)))", table);
            case H2 -> uncommittedRow();
            case SQLITE -> file();
        };
    }

    private @Nullable Release named(String lock, String unlock, Object key) {
        return ask(lock, key) ? () -> ask(unlock, key) : null;
    }

    private boolean ask(String call, Object key) {
        return db.internal()
                .list(new Sql("select " + call, Arrays.asList(key)), Rows.of((row, number) -> row.getBoolean(1)))
                .get(0);
    }

    /** H2 commits at each DDL statement, so the row is held on a connection of its own. */
    private @Nullable Release uncommittedRow() throws SQLException {
        Connection connection = db.dataSource().getConnection();
        Release release = () -> {
            try (connection) {
                connection.rollback();
            }
        };
        try (Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("create table if not exists tendril_lock (id integer primary key)");
            statement.execute("set @tendril_timeout = lock_timeout()");
            statement.execute("set lock_timeout " + POLL_MILLIS);
            try {
                statement.execute("insert into tendril_lock values (" + table.hashCode() + ")");
            } finally {
                statement.execute("set lock_timeout @tendril_timeout");
            }
            return release;
        } catch (SQLException ex) {
            connection.close();
            if (H2_BUSY.contains(ex.getErrorCode())) {
                return null;
            }
            throw ex;
        }
    }

    /** The lock file is its own, because closing any handle on the database file would drop SQLite's locks on it. */
    private @Nullable Release file() throws IOException {
        Object path = db.select("select file from pragma_database_list where name = 'main'")
                .get(0)
                .get("file");
        if (path == null || path.toString().isEmpty()) {
            return () -> {};
        }
        FileChannel channel =
                FileChannel.open(Path.of(path + "-tendril-lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean held = false;
        try {
            held = channel.tryLock() != null;
            return held ? channel::close : null;
        } catch (OverlappingFileLockException inThisJvm) {
            return null;
        } finally {
            if (!held) {
                channel.close();
            }
        }
    }
}
