package dev.tendril.auth.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Keeps what was read for a short while. What this node changes is never served stale, not even from a racing read. */
public final class FreshCache<V> {

    private static final int MAX_SIZE = 50_000;

    private final Map<String, Read<V>> reads = new ConcurrentHashMap<>();
    private final AtomicLong evictions = new AtomicLong();
    private final long maxAge;
    private final Clock clock;

    public FreshCache(Duration maxAge, Clock clock) {
        this.maxAge = maxAge.toMillis();
        this.clock = clock;
    }

    /** Absence is not kept, so whatever has just been made on another node is found at once. */
    public Optional<V> get(String key, Function<String, Optional<V>> source) {
        Read<V> read = reads.get(key);
        return read != null && isFresh(read, clock.millis()) ? Optional.of(read.value()) : reload(key, source);
    }

    public Optional<V> reload(String key, Function<String, Optional<V>> source) {
        // The age counts from before the read, or a slow one would stretch the bound.
        long now = clock.millis();
        long before = evictions.get();
        Optional<V> value = source.apply(key);
        // A transaction may see rows that are not committed yet, or an old snapshot.
        if (maxAge > 0 && !TransactionSynchronizationManager.isActualTransactionActive()) {
            makeRoom(now);
            reads.compute(
                    key,
                    (same, old) ->
                            value.isPresent() && evictions.get() == before ? new Read<>(value.get(), now) : null);
        }
        return value;
    }

    public void evict(String key) {
        evictions.incrementAndGet();
        reads.remove(key);
    }

    private boolean isFresh(Read<V> read, long now) {
        return now >= read.at() && now - read.at() < maxAge;
    }

    private void makeRoom(long now) {
        if (reads.size() >= MAX_SIZE) {
            reads.values().removeIf(read -> !isFresh(read, now));
            if (reads.size() >= MAX_SIZE * 0.9) {
                reads.clear();
            }
        }
    }

    private record Read<V>(V value, long at) {}
}
