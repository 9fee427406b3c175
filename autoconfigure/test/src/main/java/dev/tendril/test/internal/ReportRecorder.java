package dev.tendril.test.internal;

import dev.tendril.logging.ExceptionReport;
import dev.tendril.logging.ReportSink;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Hands exception reports to the captures that are open, and keeps none itself. */
public final class ReportRecorder implements ReportSink {

    private final List<Consumer<ExceptionReport>> open = new CopyOnWriteArrayList<>();

    /** Passes reports on until the returned action is run. */
    public Runnable open(Consumer<ExceptionReport> capture) {
        open.add(capture);
        return () -> open.remove(capture);
    }

    @Override
    public void send(ExceptionReport report) {
        open.forEach(capture -> capture.accept(report));
    }
}
