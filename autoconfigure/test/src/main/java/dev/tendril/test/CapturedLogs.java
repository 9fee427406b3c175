package dev.tendril.test;

import dev.tendril.logging.ExceptionReport;
import dev.tendril.logging.LogEntry;
import dev.tendril.logging.Severity;
import dev.tendril.logging.internal.Events;
import java.util.List;
import java.util.Map;

/** What was logged and reported during a block, in order. A failed assertion lists it all. */
public record CapturedLogs(List<LogEntry> entries, List<ExceptionReport> reports) {

    /** Only the entries of one channel. */
    public CapturedLogs channel(String name) {
        return new CapturedLogs(
                entries.stream()
                        .filter(entry -> entry.logger().equals(Events.CHANNEL_PREFIX + name))
                        .toList(),
                reports);
    }

    /** An entry of this severity has the text in its message. */
    public CapturedLogs assertLogged(Severity severity, String text) {
        return assertLogged(severity, text, Map.of());
    }

    /** Such an entry also has these values in its context. They are compared as text. */
    public CapturedLogs assertLogged(Severity severity, String text, Map<String, ?> context) {
        boolean found = entries.stream()
                .filter(entry -> entry.severity() == severity && entry.message().contains(text))
                .anyMatch(entry -> context.keySet().stream()
                        .allMatch(key -> String.valueOf(context.get(key))
                                .equals(String.valueOf(entry.context().get(key)))));
        return check(found, "an entry " + severity + " '" + text + "'" + (context.isEmpty() ? "" : " with " + context));
    }

    /** No entry has the text in its message or its context. */
    public CapturedLogs assertNotLogged(String text) {
        return check(
                entries.stream().noneMatch(entry -> (entry.message() + " " + entry.context()).contains(text)),
                "no entry with '" + text + "'");
    }

    /** An exception of this type was reported. */
    public CapturedLogs assertReported(Class<? extends Throwable> type) {
        return check(
                reports.stream()
                        .anyMatch(report -> type.isInstance(report.throwable())
                                || report.type().equals(type.getName())),
                "a report of " + type.getName());
    }

    public CapturedLogs assertNothingReported() {
        return check(reports.isEmpty(), "no report");
    }

    private CapturedLogs check(boolean passed, String expected) {
        if (passed) {
            return this;
        }
        StringBuilder message = new StringBuilder("Expected " + expected + ". Captured:");
        entries.forEach(entry -> message.append(
                "\n  %s %s: %s %s".formatted(entry.severity(), entry.logger(), entry.message(), entry.context())));
        reports.forEach(report -> message.append("\n  report %s: %s".formatted(report.type(), report.message())));
        throw new AssertionError(entries.isEmpty() && reports.isEmpty() ? message + " nothing" : message.toString());
    }
}
