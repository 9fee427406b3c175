package dev.tendril.web.internal.throttle;

import dev.tendril.web.InvalidWebSettingException;
import java.time.Duration;

/** How many keys a store counts apart, and the counters that further keys share. */
record KeyLimit(int max) {

    private static final int SHARED_COUNTERS = 4096;

    KeyLimit {
        if (max < 1) {
            throw new InvalidWebSettingException(
                    "tendril.web.throttle.max-keys must be at least 1.", "Raise it, or leave it unset.");
        }
    }

    /** A window that is no whole number of seconds was computed, and may have any length. Those go by their power of two. */
    static String sharedCounter(String key, Duration window) {
        long millis = window.toMillis();
        return (millis % 1000 == 0 ? "" + millis : "~" + Long.highestOneBit(millis)) + "/"
                + Math.floorMod(key.hashCode(), SHARED_COUNTERS);
    }
}
