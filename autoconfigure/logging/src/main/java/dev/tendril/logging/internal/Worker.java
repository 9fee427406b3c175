package dev.tendril.logging.internal;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Runs one handler or sink on a thread of its own. A full queue drops the newcomer and counts it; nothing ever waits. */
public final class Worker {

    /** Something to deliver. */
    @FunctionalInterface
    interface Delivery {

        void run() throws Exception;
    }

    private static final Log LOGGER = LogFactory.getLog(Worker.class);
    private static final long POLL_NANOS = 2_000_000;

    private final String name;
    private final BlockingQueue<Delivery> queue;
    private final Thread thread;
    private final AtomicLong unfinished = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private final AtomicBoolean started = new AtomicBoolean();
    private volatile boolean stopped;
    private long failures;

    Worker(String name, int capacity) {
        this.name = name;
        this.queue = new ArrayBlockingQueue<>(capacity);
        this.thread = new Thread(this::work, "log-" + name);
        thread.setDaemon(true);
    }

    public String name() {
        return name;
    }

    public long dropped() {
        return dropped.get();
    }

    /** Until then, deliveries wait in the queue. */
    void start() {
        if (started.compareAndSet(false, true)) {
            thread.start();
        }
    }

    /** What a handler logs on its own thread is not fed back to it. */
    void offer(Delivery delivery) {
        if (thread.equals(Thread.currentThread())) {
            return;
        }
        unfinished.incrementAndGet();
        if (stopped || !queue.offer(delivery)) {
            unfinished.decrementAndGet();
            dropped.incrementAndGet();
        }
    }

    /** Waits until the queue is done or {@code System.nanoTime()} passes the deadline. */
    boolean flush(long deadline) {
        while (started.get()
                && !stopped
                && unfinished.get() > 0
                && System.nanoTime() - deadline < 0
                && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        return unfinished.get() == 0 || stopped;
    }

    void stop(long deadline) {
        flush(deadline);
        stopped = true;
        thread.interrupt();
    }

    private void work() {
        while (!stopped) {
            Delivery delivery;
            try {
                delivery = queue.take();
            } catch (InterruptedException ex) {
                continue;
            }
            try {
                delivery.run();
            } catch (Exception | LinkageError | AssertionError | StackOverflowError ex) {
                // At the 1st, 2nd, 4th, 8th... failure, so that a broken handler cannot flood the others.
                if (Long.bitCount(++failures) == 1 && !stopped) {
                    LOGGER.warn("'" + name + "' has failed " + failures + " times.", ex);
                }
            } finally {
                unfinished.decrementAndGet();
            }
        }
    }
}
