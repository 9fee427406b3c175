package dev.tendril.test.internal;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import dev.tendril.logging.ExceptionReport;
import dev.tendril.logging.LogEntry;
import dev.tendril.logging.internal.Events;
import dev.tendril.logging.internal.Outputs;
import dev.tendril.test.Block;
import dev.tendril.test.CapturedLogs;
import dev.tendril.test.LogCapture;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;
import org.springframework.util.Assert;

/** Listens at the ends of the logger tree, and to the exception reports, for as long as a block runs. */
public final class LogbackCapture implements LogCapture {

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Supplier<Outputs> outputs;
    private final ReportRecorder recorder;

    public LogbackCapture(Supplier<Outputs> outputs, ReportRecorder recorder) {
        this.outputs = outputs;
        this.recorder = recorder;
    }

    @Override
    public CapturedLogs during(Block block) {
        Queue<LogEntry> entries = new ConcurrentLinkedQueue<>();
        Queue<ExceptionReport> reports = new ConcurrentLinkedQueue<>();
        Events events = outputs.get().events();
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                entries.add(events.entry(event));
            }
        };
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        appender.setContext(context);
        appender.start();
        // An entry rises until it meets one of these, so it is captured exactly once.
        List<Logger> ends = context.getLoggerList().stream()
                .filter(logger -> !logger.isAdditive() || logger.getName().equals(Logger.ROOT_LOGGER_NAME))
                .toList();
        awaitReports();
        Runnable close = recorder.open(reports::add);
        ends.forEach(logger -> logger.addAppender(appender));
        try {
            Blocks.run(block);
            awaitReports();
        } finally {
            ends.forEach(logger -> logger.detachAppender(appender));
            close.run();
        }
        return new CapturedLogs(List.copyOf(entries), List.copyOf(reports));
    }

    private void awaitReports() {
        Assert.state(outputs.get().flush(PATIENCE), "A log handler or report sink is still busy after 30 seconds.");
    }
}
