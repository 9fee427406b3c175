package dev.tendril.auth.internal.throttle;

import dev.tendril.web.error.ServiceUnavailableException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/**
 * Lets only a few guesses for one limit be checked at a time on this node, and has the others wait. A guess counts as a
 * failure until it is known to be right, so without this a crowd of right passwords would fill the limit.
 */
final class Turns {

    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    private final Lock lock = new ReentrantLock(true);
    private final Condition freed = lock.newCondition();
    private final Map<String, Integer> taken = new HashMap<>();

    /** Does the work once each key has a place free. The numbers say how many places each has. */
    boolean take(Map<String, Integer> places, BooleanSupplier work) {
        enter(places);
        try {
            return work.getAsBoolean();
        } finally {
            leave(places.keySet());
        }
    }

    private void enter(Map<String, Integer> places) {
        long left = LONGEST_WAIT.toNanos();
        lock.lock();
        try {
            while (places.entrySet().stream()
                    .anyMatch(place -> taken.getOrDefault(place.getKey(), 0) >= place.getValue())) {
                if (left <= 0) {
                    throw new ServiceUnavailableException("Too many are signing in at once. Try again shortly.")
                            .code("auth_unavailable");
                }
                left = freed.awaitNanos(left);
            }
            places.keySet().forEach(key -> taken.merge(key, 1, Integer::sum));
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
            throw new ServiceUnavailableException("The server is stopping.", ex);
        } finally {
            lock.unlock();
        }
    }

    private void leave(Set<String> keys) {
        lock.lock();
        try {
            keys.forEach(key -> taken.computeIfPresent(key, (same, count) -> count == 1 ? null : count - 1));
            freed.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
