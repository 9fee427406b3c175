package dev.tendril.auth.internal.store;

import dev.tendril.auth.store.AuthStore;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Removes expired entries in the background. They are refused whether or not it has run. */
public final class Pruner implements SmartLifecycle {

    private static final Log logger = LogFactory.getLog(Pruner.class);

    private final AuthStore store;
    private final Duration interval;
    private final Clock clock;
    private volatile @Nullable ScheduledExecutorService timer;

    public Pruner(AuthStore store, Duration interval, Clock clock) {
        this.store = store;
        this.interval = interval;
        this.clock = clock;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The task catches its own failures.
    public void start() {
        if (interval.toMillis() > 0) {
            CustomizableThreadFactory threads = new CustomizableThreadFactory("tendril-auth-pruner-");
            threads.setDaemon(true);
            ScheduledExecutorService started = Executors.newSingleThreadScheduledExecutor(threads);
            // The first run comes early, for apps that are restarted more often than the interval.
            started.scheduleWithFixedDelay(
                    this::prune, Math.min(interval.toMillis(), 60_000), interval.toMillis(), TimeUnit.MILLISECONDS);
            timer = started;
        }
    }

    @Override
    public void stop() {
        ScheduledExecutorService running = timer;
        timer = null;
        if (running != null) {
            running.shutdown();
        }
    }

    @Override
    public boolean isRunning() {
        return timer != null;
    }

    private void prune() {
        try {
            store.prune(clock.instant());
        } catch (RuntimeException ex) {
            logger.warn("Expired logins could not be pruned this time: " + ex);
        }
    }
}
