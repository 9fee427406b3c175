package dev.tendril.wire.internal.uploads;

import dev.tendril.wire.UploadStore;
import java.io.IOException;
import java.time.Clock;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Deletes the uploads whose references have expired, on a thread of its own. */
public final class UploadPruner implements InitializingBean, AutoCloseable {

    private static final Log LOG = LogFactory.getLog(UploadPruner.class);

    private final ScheduledExecutorService timer;
    private final UploadStore store;
    private final UploadSettings settings;
    private final Clock clock;

    public UploadPruner(UploadStore store, UploadSettings settings, Clock clock) {
        CustomizableThreadFactory threads = new CustomizableThreadFactory("wire-upload-pruner-");
        threads.setDaemon(true);
        this.timer = Executors.newSingleThreadScheduledExecutor(threads);
        this.store = store;
        this.settings = settings;
        this.clock = clock;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Pruning logs its own failure.
    public void afterPropertiesSet() {
        timer.scheduleWithFixedDelay(this::prune, 0, settings.pruneInterval().toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private void prune() {
        try {
            store.deleteOlderThan(clock.instant().minus(settings.ttl()));
        } catch (IOException | RuntimeException ex) {
            LOG.warn("Abandoned uploads could not be deleted.", ex);
        }
    }
}
