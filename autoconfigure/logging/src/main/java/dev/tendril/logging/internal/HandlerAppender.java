package dev.tendril.logging.internal;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import dev.tendril.logging.LogEntry;
import dev.tendril.logging.LogHandler;
import dev.tendril.logging.Severity;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stands before each handler: it filters by level, and passes on a redacted copy, through a queue if there is one. */
final class HandlerAppender extends UnsynchronizedAppenderBase<ILoggingEvent> {

    private final Events events;
    private final Severity least;
    private final @Nullable Worker worker;
    private final Duration flushTimeout;
    private final @Nullable Appender<ILoggingEvent> output;
    private volatile @Nullable LogHandler bean;

    /** With no output, entries wait for {@link #bind}. */
    HandlerAppender(
            Events events,
            Severity least,
            @Nullable Appender<ILoggingEvent> output,
            @Nullable Worker worker,
            Duration flushTimeout) {
        this.events = events;
        this.least = least;
        this.output = output;
        this.worker = worker;
        this.flushTimeout = flushTimeout;
        if (output != null && worker != null) {
            worker.start();
        }
    }

    void bind(LogHandler handler) {
        bean = handler;
        Objects.requireNonNull(worker).start();
    }

    @Override
    protected void append(ILoggingEvent event) {
        if (!Events.severity(event).isAtLeast(least)) {
            return;
        }
        Appender<ILoggingEvent> target = output;
        if (target == null) {
            LogEntry entry = events.entry(event);
            Objects.requireNonNull(worker)
                    .offer(() -> Objects.requireNonNull(bean).handle(entry));
            return;
        }
        ILoggingEvent copy = events.copy(event, (LoggerContext) getContext());
        if (worker == null) {
            target.doAppend(copy);
        } else {
            worker.offer(() -> target.doAppend(copy));
        }
    }

    @Override
    public void stop() {
        stop(System.nanoTime() + flushTimeout.toNanos());
    }

    /** Delivers what is queued until {@code System.nanoTime()} passes the deadline. */
    void stop(long deadline) {
        super.stop();
        if (worker != null) {
            worker.stop(deadline);
        }
    }
}
