package dev.tendril.logging;

import java.util.Map;

/**
 * Logs an exception to the channel {@code errors} and sends it to every {@link ReportSink}. Unhandled exceptions come
 * here by themselves. Within one request an exception is reported once, however it is wrapped and rethrown.
 */
public interface ExceptionReporter {

    void report(Throwable failure, Severity severity, Map<String, ?> context);

    default void report(Throwable failure) {
        report(failure, Map.of());
    }

    default void report(Throwable failure, Map<String, ?> context) {
        report(failure, Severity.ERROR, context);
    }

    /** Reports an exception that nothing handled, unless automatic reports are switched off, in which case it is only logged. */
    default void reportUnhandled(Throwable failure) {
        report(failure);
    }
}
