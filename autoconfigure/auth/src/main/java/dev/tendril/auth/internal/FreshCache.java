package dev.tendril.auth.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Keeps what was read for a short while. What this node changes is never served stale, not even from a racing read.
 * Given a bulk source, whoever finds an entry stale also renews others that are in use, so that a busy node makes a few
 * queries in each period and not one for each login.
 */
public final class FreshCache<V> {

    private static final int MAX_SIZE = 50_000;
    private static final int MAX_RENEWED = 100;

    /** An entry that was read this many periods ago is no longer taken to be in use. */
    private static final int IDLE_PERIODS = 3;

    private final Map<String, Read<V>> reads = new ConcurrentHashMap<>();
    private final Queue<Read<V>> used = new LinkedBlockingQueue<>(MAX_SIZE);
    private final AtomicLong evictions = new AtomicLong();
    private final long maxAge;
    private final Clock clock;
    private final @Nullable BulkSource<V> bulk;
    private final Supplier<? extends @Nullable Object> scopes;

    /** A value is served only in the scope that it was read in, such as a tenant. In a null scope nothing is kept. */
    public FreshCache(
            Duration maxAge, Clock clock, @Nullable BulkSource<V> bulk, Supplier<? extends @Nullable Object> scopes) {
        this.scopes = scopes;
        this.maxAge = maxAge.toMillis();
        this.clock = clock;
        this.bulk = bulk;
    }

    /** Absence is not kept, so whatever has just been made on another node is found at once. */
    public Optional<V> get(String key, Function<String, Optional<V>> source) {
        Object scope = scopes.get();
        Read<V> kept = reads.get(key);
        Read<V> read = kept != null && kept.scope().equals(scope) ? kept : null;
        if (read != null && isFresh(read, clock.millis())) {
            noteUse(read);
            return Optional.of(read.value());
        }
        Optional<V> value = read == null ? Optional.empty() : renewWithOthers(key, read.scope());
        value = value.isPresent() ? value : reload(key, source);
        noteUse(reads.get(key));
        return value;
    }

    public Optional<V> reload(String key, Function<String, Optional<V>> source) {
        // The age counts from before the read, or a slow one would stretch the bound.
        long now = clock.millis();
        long before = evictions.get();
        Optional<V> value = source.apply(key);
        Object scope = scopes.get();
        if (scope != null && mayKeep()) {
            makeRoom(now);
            keep(key, scope, value.orElse(null), now, before);
        }
        return value;
    }

    public void evict(String key) {
        evictions.incrementAndGet();
        reads.remove(key);
    }

    private Optional<V> renewWithOthers(String key, Object scope) {
        if (bulk == null || !mayKeep()) {
            return Optional.empty();
        }
        long now = clock.millis();
        List<String> keys = due(key, scope, now);
        if (keys.size() == 1) {
            return Optional.empty();
        }
        long before = evictions.get();
        Map<String, V> found = bulk.findAll(keys);
        keys.forEach(each -> keep(each, scope, found.get(each), now, before));
        return Optional.ofNullable(found.get(key));
    }

    /** The key, and those in use that are past half their time. */
    private List<String> due(String key, Object scope, long now) {
        Set<String> keys = new HashSet<>(Set.of(key));
        for (Read<V> next = used.peek();
                next != null && !isFresh(next, now + maxAge / 2) && keys.size() < MAX_RENEWED;
                next = used.peek()) {
            Read<V> taken = used.poll();
            Read<V> current = taken == null ? null : reads.get(taken.key());
            if (taken != null
                    && current != null
                    && current.at() == taken.at()
                    && current.scope().equals(scope)
                    && now - taken.at() < IDLE_PERIODS * maxAge) {
                keys.add(taken.key());
            }
        }
        return List.copyOf(keys);
    }

    private void noteUse(@Nullable Read<V> read) {
        if (bulk != null
                && read != null
                && !read.queued().get()
                && read.queued().compareAndSet(false, true)) {
            used.offer(read);
        }
    }

    /** A transaction may see rows that are not committed yet, or an old snapshot. */
    private boolean mayKeep() {
        return maxAge > 0 && !TransactionSynchronizationManager.isActualTransactionActive();
    }

    private void keep(String key, Object scope, @Nullable V value, long readAt, long evictionsBefore) {
        reads.compute(
                key,
                (same, old) -> value != null && evictions.get() == evictionsBefore
                        ? new Read<>(key, scope, value, readAt, new AtomicBoolean())
                        : null);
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

    private record Read<V>(String key, Object scope, V value, long at, AtomicBoolean queued) {}
}
