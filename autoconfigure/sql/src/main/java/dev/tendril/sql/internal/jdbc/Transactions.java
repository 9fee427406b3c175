package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.Dialect;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Makes work atomic: in a transaction of its own, or under a savepoint of the one that is open. */
public final class Transactions {

    private final Database database;

    Transactions(Database database) {
        this.database = database;
    }

    public boolean isActive() {
        return TransactionSynchronizationManager.isActualTransactionActive()
                && database.withConnection("checking for a transaction", connection -> !connection.getAutoCommit());
    }

    public <T extends @Nullable Object> T atomically(Supplier<T> work) {
        if (isActive()) {
            return underSavepoint(work);
        }
        JdbcTransactionManager manager = new JdbcTransactionManager(database.dataSource());
        manager.setExceptionTranslator((task, sql, failure) -> database.translate(task, failure));
        return new TransactionTemplate(manager).<T>execute(status -> work.get());
    }

    /** Runs a statement whose failure the caller will handle. Some databases would otherwise abort the open transaction. */
    public <T extends @Nullable Object> T recoverably(Supplier<T> statement) {
        return database.dialect().has(Dialect.Feature.ABORTS_ON_ERROR) && isActive()
                ? underSavepoint(statement)
                : statement.get();
    }

    /** Keeps this thread on one connection, for settings and locks that belong to it. */
    public <T extends @Nullable Object> T onOneConnection(Supplier<T> work) {
        DataSource dataSource = database.dataSource();
        return database.<T>withConnection("holding a connection", connection -> {
            if (TransactionSynchronizationManager.hasResource(dataSource)) {
                return work.get();
            }
            boolean autoCommit = connection.getAutoCommit();
            connection.setAutoCommit(true);
            TransactionSynchronizationManager.bindResource(dataSource, new ConnectionHolder(connection));
            try {
                return work.get();
            } finally {
                TransactionSynchronizationManager.unbindResource(dataSource);
                if (!autoCommit) {
                    connection.setAutoCommit(false);
                }
            }
        });
    }

    private <T extends @Nullable Object> T underSavepoint(Supplier<T> work) {
        return database.<T>withConnection("using a savepoint", connection -> {
            Savepoint savepoint = connection.setSavepoint();
            T result;
            try {
                result = work.get();
            } catch (RuntimeException | Error failure) {
                try {
                    connection.rollback(savepoint);
                } catch (SQLException alreadyEnded) {
                    failure.addSuppressed(alreadyEnded);
                }
                throw failure;
            }
            connection.releaseSavepoint(savepoint);
            return result;
        });
    }
}
