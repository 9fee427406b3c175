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
public final class UploadSweeper implements InitializingBean, AutoCloseable {

    private static final Log LOG = LogFactory.getLog(UploadSweeper.class);

    private final ScheduledExecutorService timer;
    private final UploadStore store;
    private final UploadSettings settings;
    private final Clock clock;

    public UploadSweeper(UploadStore store, UploadSettings settings, Clock clock) {
        CustomizableThreadFactory threads = new CustomizableThreadFactory("wire-upload-sweeper-");
        threads.setDaemon(true);
        this.timer = Executors.newSingleThreadScheduledExecutor(threads);
        this.store = store;
        this.settings = settings;
        this.clock = clock;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A sweep logs its own failure.
    public void afterPropertiesSet() {
        timer.scheduleWithFixedDelay(this::sweep, 0, settings.sweepInterval().toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private void sweep() {
        try {
            store.deleteOlderThan(clock.instant().minus(settings.ttl()));
        } catch (IOException | RuntimeException ex) {
            LOG.warn("Abandoned uploads could not be deleted.", ex);
        }
    }
}
