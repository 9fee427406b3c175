package dev.tendril.logging;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Logs to one channel, which is the SLF4J logger {@code channel.<name>}. The message is taken as text, with no
 * placeholders. Context may nest, and is redacted and cut to size. At a level that is off, nothing is looked at.
 */
public interface Channel {

    /** The same channel, with this context on every entry. */
    Channel with(Map<String, ?> context);

    boolean isEnabled(Severity severity);

    default void debug(String message) {
        debug(message, Map.of());
    }

    default void debug(String message, Map<String, ?> context) {
        log(Severity.DEBUG, message, context, null);
    }

    /** The context is not even made unless the level is on. */
    default void debug(String message, Supplier<? extends Map<String, ?>> context) {
        if (isEnabled(Severity.DEBUG)) {
            debug(message, context.get());
        }
    }

    default void info(String message) {
        info(message, Map.of());
    }

    default void info(String message, Map<String, ?> context) {
        log(Severity.INFO, message, context, null);
    }

    default void warning(String message) {
        warning(message, Map.of());
    }

    default void warning(String message, Map<String, ?> context) {
        log(Severity.WARNING, message, context, null);
    }

    default void warning(String message, Throwable failure) {
        warning(message, Map.of(), failure);
    }

    default void warning(String message, Map<String, ?> context, Throwable failure) {
        log(Severity.WARNING, message, context, failure);
    }

    default void error(String message) {
        error(message, Map.of());
    }

    default void error(String message, Map<String, ?> context) {
        log(Severity.ERROR, message, context, null);
    }

    default void error(String message, Throwable failure) {
        error(message, Map.of(), failure);
    }

    default void error(String message, Map<String, ?> context, Throwable failure) {
        log(Severity.ERROR, message, context, failure);
    }

    default void critical(String message) {
        critical(message, Map.of());
    }

    default void critical(String message, Map<String, ?> context) {
        log(Severity.CRITICAL, message, context, null);
    }

    default void critical(String message, Throwable failure) {
        critical(message, Map.of(), failure);
    }

    default void critical(String message, Map<String, ?> context, Throwable failure) {
        log(Severity.CRITICAL, message, context, failure);
    }

    void log(Severity severity, String message, Map<String, ?> context, @Nullable Throwable failure);
}
