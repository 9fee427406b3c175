package dev.tendril.web.internal.throttle;

import dev.tendril.web.throttle.ThrottleStore;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;

/**
 * Counts on one node, for a bounded number of keys. A live count is never dropped to make room, or a flood of new keys
 * would wipe the slate clean. While the store is full, new keys share a fixed number of counters instead.
 */
public final class MemoryThrottleStore implements ThrottleStore {

    private static final long SWEEP_MILLIS = 1000;

    private final int maxKeys;
    private final Clock clock;
    private final Map<String, Window> windows = new ConcurrentHashMap<>();
    private final Map<String, Window> shared = new ConcurrentHashMap<>();
    private final AtomicLong lastSweep = new AtomicLong();

    public MemoryThrottleStore(int maxKeys, Clock clock) {
        this.maxKeys = new KeyLimit(maxKeys).max();
        this.clock = clock;
    }

    @Override
    public Usage hit(String key, Duration length) {
        long now = clock.millis();
        Window first = new Window(1, now + length.toMillis());
        BiFunction<Window, Window, Window> count =
                (old, fresh) -> old.end() <= now ? fresh : new Window(old.hits() + 1, old.end());
        Window window = windows.containsKey(key) || hasRoom(now)
                ? windows.merge(key, first, count)
                : shared.merge(KeyLimit.sharedCounter(key, length), first, count);
        return new Usage(window.hits(), Duration.ofMillis(window.end() - now));
    }

    @Override
    public void release(String key) {
        windows.computeIfPresent(key, (same, old) -> old.hits() <= 1 ? null : new Window(old.hits() - 1, old.end()));
    }

    @Override
    public void clear(String key) {
        windows.remove(key);
    }

    /** How many counters there are. */
    public int size() {
        return windows.size() + shared.size();
    }

    private boolean hasRoom(long now) {
        long last = lastSweep.get();
        if (windows.size() >= maxKeys && Math.abs(now - last) >= SWEEP_MILLIS && lastSweep.compareAndSet(last, now)) {
            windows.values().removeIf(window -> window.end() <= now);
            shared.values().removeIf(window -> window.end() <= now);
        }
        return windows.size() < maxKeys;
    }

    private record Window(long hits, long end) {}
}
