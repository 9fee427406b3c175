package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.StreamLimitException;
import dev.tendril.sql.internal.dialect.Undo;
import java.sql.Connection;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The streams that hold connections of one data source. It keeps them fewer than the pool, and cuts those that stall. */
final class OpenStreams {

    private static final int MOST_ON_DISK = 32;
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Executor SOON = CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS, Runnable::run);

    /** Every {@code Db} on one data source counts together. */
    private static final Map<DataSource, OpenStreams> ALL = Collections.synchronizedMap(new WeakHashMap<>());

    private final Set<OpenResult<?>> open = ConcurrentHashMap.newKeySet();
    private final Set<OpenResult<?>> onDisk = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean watching = new AtomicBoolean();
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Condition freed = lock.newCondition();
    private int admitted;

    static OpenStreams of(DataSource dataSource) {
        return ALL.computeIfAbsent(dataSource, each -> new OpenStreams());
    }

    boolean isEmpty() {
        return open.isEmpty();
    }

    /** Waits a little for a place. By default a third of the pool is kept for other work. */
    Undo admit(Settings settings, int poolSize) {
        int most = settings.mostStreams() > 0 ? settings.mostStreams() : Math.max(1, poolSize * 2 / 3);
        lock.lock();
        try {
            long left = PATIENCE.toNanos();
            while (admitted >= most && left > 0) {
                left = freed.awaitNanos(left);
            }
            if (admitted >= most) {
                throw new StreamLimitException(
                        admitted + " streams are open, which is the limit. Close each stream, read with chunk(...),"
                                + " or raise tendril.sql.streams.max-open and the pool's size.");
            }
            admitted++;
            return this::leave;
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
            throw new StreamLimitException("The wait for a place among the open streams was interrupted.");
        } finally {
            lock.unlock();
        }
    }

    Undo add(OpenResult<?> result) {
        open.add(result);
        watch();
        return () -> open.remove(result);
    }

    /**
     * Clears the way for a statement on this thread. A stream of its own either lends its connection, or reads the rest of
     * its rows aside and so lets go of it.
     */
    @Nullable
    OpenResult<?> makeRoom(Connections.Use use) {
        for (OpenResult<?> result : open) {
            if (result.isThisThreads()) {
                if (use != Connections.Use.OWN
                        && result.canLend()
                        && (use == Connections.Use.BORROW || result.isLent())) {
                    return result;
                }
                result.giveWay();
            }
        }
        return null;
    }

    /** Notes that a stream is about to fill a file. Such a stream holds no connection, so it is cut only to make room. */
    void spooling(OpenResult<?> result) {
        if (onDisk.size() >= MOST_ON_DISK) {
            onDisk.forEach(OpenResult::cut);
        }
        onDisk.add(result);
        if (onDisk.size() > MOST_ON_DISK) {
            onDisk.remove(result);
            throw new StreamLimitException(
                    MOST_ON_DISK
                            + " streams have rows waiting in temporary files, which is the limit. Close each stream, or read with chunk(...).");
        }
    }

    void spooled(OpenResult<?> result) {
        onDisk.remove(result);
    }

    boolean lends(Connection connection) {
        return open.stream().anyMatch(result -> result.isOn(connection));
    }

    private void leave() {
        lock.lock();
        try {
            admitted--;
            freed.signalAll();
        } finally {
            lock.unlock();
        }
    }

    private void watch() {
        if (!open.isEmpty() && watching.compareAndSet(false, true)) {
            SOON.execute(() -> {
                open.forEach(OpenResult::cutIfStalled);
                watching.set(false);
                watch();
            });
        }
    }
}
