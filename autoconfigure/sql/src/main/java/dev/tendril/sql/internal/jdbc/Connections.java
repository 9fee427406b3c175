package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.Undo;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.datasource.SmartDataSource;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Finds the connection for a piece of work, and sees that the work is committed: by the transaction that it is part of,
 * or else at once, whatever the pool says of auto-commit. A thread whose stream holds a connection never waits for another.
 */
final class Connections {

    /** What work may do with the connection of a stream that its thread has open. */
    enum Use {
        /** It needs the stream out of the way. */
        OWN,
        /** The same, since a stream's connection may see the database as it was, unless it is part of work that borrows. */
        READ,
        /** It reads what belongs with the stream's rows, or what a table is like. */
        BORROW
    }

    /** Binds a connection to the thread outside any transaction. */
    private static final class Pinned extends ConnectionHolder {

        Pinned(Connection connection) {
            super(connection);
        }
    }

    /** Only a transaction manager may ask a holder whether it has a transaction. */
    private static final class Probe extends DataSourceTransactionManager {

        private static final long serialVersionUID = 1L;

        Probe(DataSource dataSource) {
            super(dataSource);
        }

        boolean findsTransaction() {
            return isExistingTransaction(doGetTransaction());
        }
    }

    @SuppressWarnings("ThreadLocalUsage") // It belongs to one data source.
    private final ThreadLocal<Boolean> committing = new ThreadLocal<>();

    private final DataSource dataSource;
    private final DataSource target;
    private final Probe probe;
    private final OpenStreams streams;

    Connections(DataSource dataSource) {
        this.dataSource = dataSource;
        this.probe = new Probe(dataSource);
        this.target = Objects.requireNonNull(probe.getDataSource());
        this.streams = OpenStreams.of(target);
    }

    OpenStreams streams() {
        return streams;
    }

    /** Whether this thread has a connection already. */
    boolean isBound() {
        return TransactionSynchronizationManager.hasResource(target);
    }

    @Nullable
    ConnectionHolder holder() {
        return TransactionSynchronizationManager.getResource(target) instanceof ConnectionHolder holder ? holder : null;
    }

    <T extends @Nullable Object> T use(Use use, Database.Work<Connection, T> work) throws SQLException {
        OpenResult<?> lender = streams.isEmpty() ? null : streams.makeRoom(isBound() ? Use.OWN : use);
        if (lender != null) {
            return lender.lend(work, () -> use(Use.OWN, work));
        }
        Connection connection = DataSourceUtils.getConnection(dataSource);
        try {
            if (connection.getAutoCommit()) {
                return work.apply(connection);
            }
            if (isManaged(connection)) {
                return isOver() ? committed(connection, work) : work.apply(connection);
            }
            connection.setAutoCommit(true);
            Undo manualAgain = () -> connection.setAutoCommit(false);
            try (manualAgain) {
                return work.apply(connection);
            }
        } finally {
            DataSourceUtils.releaseConnection(connection, dataSource);
        }
    }

    /** Keeps this thread on one connection while the work runs. */
    <T extends @Nullable Object> T pinned(Use use, Supplier<T> work) throws SQLException {
        return this.<T>use(use, connection -> {
            if (isBound() || streams.lends(connection)) {
                return work.get();
            }
            TransactionSynchronizationManager.bindResource(target, new Pinned(connection));
            try {
                return work.get();
            } finally {
                TransactionSynchronizationManager.unbindResource(target);
            }
        });
    }

    /** Whether someone else will commit this connection. */
    private boolean isManaged(Connection connection) {
        if (probe.findsTransaction()
                || (dataSource instanceof SmartDataSource smart && !smart.shouldClose(connection))) {
            return true;
        }
        if (!TransactionSynchronizationManager.isActualTransactionActive()) {
            return false;
        }
        // A transaction that has no connection of its own is a global one, which this data source joins by itself.
        Map<Object, Object> resources = TransactionSynchronizationManager.getResourceMap();
        return isExposedByOrm(resources.get(target))
                || resources.entrySet().stream()
                        .noneMatch(bound -> isExposedByOrm(bound.getValue())
                                || (bound.getKey() instanceof DataSource other && new Probe(other).findsTransaction()));
    }

    /** A JPA transaction shows its connection in a holder that it does not mark in any way. */
    private static boolean isExposedByOrm(@Nullable Object resource) {
        return resource instanceof ConnectionHolder holder
                && !holder.isSynchronizedWithTransaction()
                && !(holder instanceof Pinned);
    }

    /** In a listener that runs after a transaction, its connection is still bound, but no commit is to come. */
    private boolean isOver() {
        return TransactionSynchronizationManager.isActualTransactionActive()
                && !TransactionSynchronizationManager.isSynchronizationActive()
                && committing.get() == null;
    }

    private <T extends @Nullable Object> T committed(Connection connection, Database.Work<Connection, T> work)
            throws SQLException {
        committing.set(true);
        try {
            T result = work.apply(connection);
            connection.commit();
            return result;
        } finally {
            committing.remove();
        }
    }
}
