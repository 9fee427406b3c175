package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.Db;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.StreamLimitException;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.dialect.Undo;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A result that is read as it is consumed. It gives its connection back at its end, on failure, or on close. */
final class OpenResult<T> {

    private static final Log LOGGER = LogFactory.getLog(Db.class);

    /** In place of a row, after the last. A mapper may give null for one. */
    static final Object END = new Object();

    private final Database database;
    private final Sql sql;
    private final Rows<T> rows;
    private final ReentrantLock lock = new ReentrantLock();
    private final Deque<Undo> cleanUp = new ArrayDeque<>();
    private final AtomicBoolean cutting = new AtomicBoolean();
    private volatile Thread reader = Thread.currentThread();
    private volatile long lastUsed = System.nanoTime();

    /** Null if the connection is the thread's or a transaction's, and not the stream's own. */
    private volatile @Nullable Connection own;

    private boolean oneDatabase;
    private int loans;
    private boolean inTransaction;
    private @Nullable ResultSet result;
    private @Nullable RowMapper<T> mapper;
    private @Nullable Spool spool;
    private @Nullable RuntimeException failure;
    private int row;

    OpenResult(Database database, Sql sql, Rows<T> rows) {
        this.database = database;
        this.sql = sql;
        this.rows = rows;
    }

    void open() {
        start();
        // The scope that keeps this thread's connection may end before the stream does, and a pool's only one is needed
        // by others.
        if (own == null ? !inTransaction : rows.isPlain() && Pool.size(database.dataSource()) == 1) {
            giveWay();
        }
    }

    private void start() {
        guarded(() -> {
            Dialect dialect = database.dialect();
            Connection connection = connect();
            cleanUp.push(dialect.beginStream(connection));
            PreparedStatement statement = dialect.prepare(connection, sql.text());
            cleanUp.push(statement::close);
            statement.setFetchSize(dialect.streamingFetchSize());
            database.bind(statement, sql);
            ResultSet opened = statement.executeQuery();
            cleanUp.push(opened::close);
            mapper = rows.open(opened, sql.companions());
            result = opened;
            touch();
            cleanUp.push(database.connections().streams().add(this));
            return END;
        });
    }

    /** The next row, or {@link #END}. */
    @Nullable
    Object next() {
        return guarded(() -> {
            if (failure != null) {
                throw failure;
            }
            Object next = spool != null ? spool.next() : read();
            touch();
            return next;
        });
    }

    /** Notes that the consumer is alive, and on which thread. */
    void touch() {
        reader = Thread.currentThread();
        lastUsed = System.nanoTime();
    }

    void close() {
        lock.lock();
        try {
            release();
            if (spool != null) {
                spool.close();
                spool = null;
                database.connections().streams().spooled(this);
            }
        } finally {
            lock.unlock();
        }
    }

    boolean isThisThreads() {
        return reader.equals(Thread.currentThread());
    }

    boolean isOn(Connection connection) {
        return connection.equals(own);
    }

    boolean isLent() {
        return lock.isHeldByCurrentThread() && loans > 0;
    }

    boolean canLend() {
        return own != null && oneDatabase && !database.dialect().has(Dialect.Feature.STREAMS_ALONE);
    }

    /** Runs work on this stream's connection, unless that has just been given back. */
    <V extends @Nullable Object> V lend(Database.Work<Connection, V> work, Database.Task<V> otherwise)
            throws SQLException {
        lock.lock();
        loans++;
        try {
            Connection connection = own;
            if (connection != null) {
                return work.apply(connection);
            }
        } finally {
            loans--;
            lastUsed = System.nanoTime();
            lock.unlock();
        }
        return otherwise.run();
    }

    /**
     * Frees the connection for another statement, by reading the remaining rows aside. What an application's mapper makes
     * can only be kept in memory, so that is done only if no other connection can be had.
     */
    void giveWay() {
        boolean inTheWay = own == null
                ? !inTransaction || database.dialect().has(Dialect.Feature.STREAMS_ALONE)
                : rows.isPlain() || Pool.size(database.dataSource()) == 1;
        if (!inTheWay || lock.isHeldByCurrentThread()) {
            return;
        }
        guarded(() -> {
            if (result != null) {
                touch();
                Spool aside = new Spool(
                        rows.isPlain(), () -> database.connections().streams().spooling(this));
                spool = aside;
                try {
                    for (Object next = read(); next != END; next = read()) {
                        aside.add(next);
                    }
                    touch();
                } catch (SQLException | RuntimeException ex) {
                    // The consumer must not take the rows so far for all of them.
                    failure = ex instanceof SQLException cause
                            ? database.translate(sql.text(), cause)
                            : (RuntimeException) ex;
                    throw failure;
                }
            }
            return END;
        });
    }

    /** Closing may have to read the rest of the result, so it has a thread of its own. */
    void cutIfStalled() {
        if (own != null && isStalled() && !lock.isLocked() && cutting.compareAndSet(false, true)) {
            Thread thread = new Thread(
                    () -> {
                        cut();
                        cutting.set(false);
                    },
                    "tendril-stalled-stream");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** The connection is about to go back to the pool, and others will use it. */
    private void outlived() {
        lock.lock();
        try {
            if (result != null || spool != null) {
                failure = new InvalidQueryException(
                        "The stream's transaction has ended. Read a stream inside the transaction that opened it.");
                close();
            }
        } finally {
            lock.unlock();
        }
    }

    private boolean isStalled() {
        Duration limit = database.settings().stallTimeout();
        return !limit.isZero() && System.nanoTime() - lastUsed > limit.toNanos();
    }

    /** Ends the stream if it has stalled. */
    void cut() {
        if (!lock.tryLock()) {
            return;
        }
        try {
            if (isStalled() && (result != null || spool != null)) {
                failure = new StreamLimitException(
                        "The stream was not read for "
                                + database.settings().stallTimeout().toMillis()
                                + " ms, so it was cut. Close each stream, read with chunk(...), or raise tendril.sql.streams.stall-timeout.");
                LOGGER.warn(failure.getMessage());
                close();
            }
        } finally {
            lock.unlock();
        }
    }

    private @Nullable Object read() throws SQLException {
        if (result != null && result.next()) {
            return Objects.requireNonNull(mapper).mapRow(result, row++);
        }
        release();
        return END;
    }

    /** Unless the thread has a connection already, the stream has one to itself, which any thread may read and close. */
    private Connection connect() throws SQLException {
        DataSource dataSource = database.dataSource();
        Connections connections = database.connections();
        connections.streams().makeRoom(Connections.Use.OWN);
        inTransaction = database.transactions().isActive();
        if (inTransaction || connections.isBound()) {
            Connection shared = DataSourceUtils.getConnection(dataSource);
            cleanUp.push(() -> DataSourceUtils.releaseConnection(shared, dataSource));
            if (inTransaction && TransactionSynchronizationManager.isSynchronizationActive()) {
                TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                    @Override
                    public void beforeCompletion() {
                        outlived();
                    }
                });
            }
            return shared;
        }
        cleanUp.push(connections.streams().admit(database.settings(), Pool.size(dataSource)));
        Connection connection;
        try {
            connection = dataSource.getConnection();
        } catch (SQLException ex) {
            throw new CannotGetJdbcConnectionException("Failed to obtain JDBC Connection", ex);
        }
        cleanUp.push(connection::close);
        cleanUp.push(() -> own = null);
        oneDatabase = Pool.isOneDatabase(dataSource);
        own = connection;
        return connection;
    }

    private @Nullable Object guarded(Database.Task<@Nullable Object> step) {
        lock.lock();
        try {
            return step.run();
        } catch (SQLException ex) {
            close();
            throw database.translate(sql.text(), ex);
        } catch (RuntimeException | Error ex) {
            close();
            throw ex;
        } finally {
            lock.unlock();
        }
    }

    private void release() {
        result = null;
        while (!cleanUp.isEmpty()) {
            try {
                cleanUp.pop().close();
            } catch (SQLException ex) {
                LOGGER.debug("A stream did not close cleanly.", ex);
            }
        }
    }
}
