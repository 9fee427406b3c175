package dev.tendril.web.throttle;

import java.time.Duration;

/** Counts hits in fixed windows. Declare a bean to keep the counts elsewhere, or inject it to throttle anything else. */
public interface ThrottleStore {

    /**
     * Counts one hit, atomically. A key's window opens with its first hit. A store that cannot count throws, and the
     * request is refused.
     *
     * @param key a short text; hash whatever a user has chosen
     */
    Usage hit(String key, Duration window);

    /** Takes back one hit, for an attempt that turned out not to count. A key with no hits stays as it is. */
    void release(String key);

    /** Forgets a key's hits. */
    void clear(String key);

    /**
     * A key's window so far.
     *
     * @param hits how many there have been, this one included
     * @param resetsIn the time until the window closes
     */
    record Usage(long hits, Duration resetsIn) {}
}
