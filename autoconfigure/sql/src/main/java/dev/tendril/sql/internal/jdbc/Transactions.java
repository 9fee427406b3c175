package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.Dialect;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Makes work atomic: in a transaction of its own, or under a savepoint of the one that is open. */
public final class Transactions {

    private static final int MOST_TRIES = 8;

    private final Database database;

    Transactions(Database database) {
        this.database = database;
    }

    public boolean isActive() {
        // A connection that is in no transaction is handed over with auto-commit on.
        return TransactionSynchronizationManager.isActualTransactionActive()
                && database.withConnection("checking for a transaction", connection -> !connection.getAutoCommit());
    }

    public <T extends @Nullable Object> T atomically(Supplier<T> work) {
        if (isActive()) {
            return underSavepoint(work);
        }
        database.connections().streams().makeRoom(Connections.Use.OWN);
        JdbcTransactionManager manager = new JdbcTransactionManager(database.dataSource());
        manager.setExceptionTranslator((task, sql, failure) -> database.translate(task, failure));
        return new TransactionTemplate(manager).<T>execute(status -> work.get());
    }

    /** Runs work in the open transaction, or else in one of its own. */
    public <T extends @Nullable Object> T within(Supplier<T> work) {
        return isActive() ? work.get() : atomically(work);
    }

    /** Runs a statement whose failure the caller will handle. Some databases would otherwise abort the open transaction. */
    public <T extends @Nullable Object> T recoverably(Supplier<T> statement) {
        return database.dialect().has(Dialect.Feature.ABORTS_ON_ERROR) && isActive()
                ? underSavepoint(statement)
                : statement.get();
    }

    /** Keeps this thread on one connection, for settings and locks that belong to it. */
    public <T extends @Nullable Object> T onOneConnection(Supplier<T> work) {
        return database.<T>translating(
                "holding a connection", () -> database.connections().<T>pinned(Connections.Use.OWN, work));
    }

    /** The same for work that only loads relations, which may borrow the connection of this thread's stream. */
    public <T extends @Nullable Object> T readingOnOneConnection(Supplier<T> work) {
        return database.<T>translating(
                "holding a connection", () -> database.connections().<T>pinned(Connections.Use.BORROW, work));
    }

    /** As {@link #within}, for work that is all statements. A transaction of its own that loses a deadlock is begun again. */
    <T> T retryingDeadlocks(Supplier<T> work) {
        if (isActive()) {
            return work.get();
        }
        for (int tries = 1; ; tries++) {
            try {
                return atomically(work);
            } catch (ConcurrencyFailureException ex) {
                if (tries == MOST_TRIES
                        || !(ex.getCause() instanceof SQLException cause
                                && String.valueOf(cause.getSQLState()).startsWith("40"))) {
                    throw ex;
                }
            }
        }
    }

    /** As Spring's nested transactions do, it tells the synchronizations, and takes back a rollback mark made beneath it. */
    private <T extends @Nullable Object> T underSavepoint(Supplier<T> work) {
        return database.<T>withConnection("using a savepoint", connection -> {
            ConnectionHolder holder = database.connections().holder();
            boolean doomed = holder != null && holder.isRollbackOnly();
            Savepoint savepoint = connection.setSavepoint();
            tell(synchronization -> synchronization.savepoint(savepoint));
            T result;
            try {
                result = work.get();
            } catch (RuntimeException | Error failure) {
                try {
                    database.connections().streams().makeRoom(Connections.Use.OWN);
                    tell(synchronization -> synchronization.savepointRollback(savepoint));
                    connection.rollback(savepoint);
                    if (holder != null && !doomed) {
                        holder.resetRollbackOnly();
                    }
                } catch (SQLException alreadyEnded) {
                    // The database has rolled all of it back, so what follows must not be committed alone.
                    failure.addSuppressed(alreadyEnded);
                    if (holder != null && failure instanceof ConcurrencyFailureException) {
                        holder.setRollbackOnly();
                    }
                }
                throw failure;
            }
            database.connections().streams().makeRoom(Connections.Use.OWN);
            connection.releaseSavepoint(savepoint);
            return result;
        });
    }

    private static void tell(Consumer<TransactionSynchronization> event) {
        if (TransactionSynchronizationManager.isSynchronizationActive()) {
            TransactionSynchronizationManager.getSynchronizations().forEach(event);
        }
    }
}
