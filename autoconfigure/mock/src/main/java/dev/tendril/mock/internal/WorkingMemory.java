package dev.tendril.mock.internal;

import dev.tendril.mock.MockTemplate;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The memory that all requests share, for the row that each is writing and the unique values that it has given. */
public final class WorkingMemory {

    /** A small map with its place in a list, which is the dearest kind of value. */
    private static final int VALUE_BYTES = 128;

    private static final int UNIQUE_VALUE_BYTES = 160;
    private static final int UNIT = 1024;
    private static final long WAIT_SECONDS = 10;

    private final int capacity;
    private final Semaphore free;

    public WorkingMemory(long bytes) {
        this.capacity = (int) Math.min(Integer.MAX_VALUE, bytes / UNIT);
        this.free = new Semaphore(capacity);
    }

    /** Waits a while for room, and returns what to give back. */
    int take(MockTemplate.Size size) {
        double bytes = (double) size.values() / (double) Math.max(1, size.rows()) * VALUE_BYTES
                + 2.0 * (double) size.rowBytes()
                + (double) size.uniqueValues() * UNIQUE_VALUE_BYTES;
        Limits.check((long) bytes, (long) capacity * UNIT, "bytes in memory", "max-memory");
        int units = (int) (bytes / UNIT);
        try {
            if (free.tryAcquire(units, WAIT_SECONDS, TimeUnit.SECONDS)) {
                return units;
            }
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
        }
        throw new Refusal(
                503,
                "Other requests hold the memory that this one needs (tendril.mock.endpoint.max-memory). Try again.");
    }

    void giveBack(int units) {
        free.release(units);
    }
}
