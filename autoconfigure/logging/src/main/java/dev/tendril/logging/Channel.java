package dev.tendril.logging;

import dev.tendril.logging.internal.Events;
import dev.tendril.logging.internal.Redactor;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.MarkerFactory;
import org.slf4j.event.Level;
import org.slf4j.spi.LoggingEventBuilder;

/**
 * Logs to one channel, which is the SLF4J logger {@code channel.<name>}. The message is taken as text, with no
 * placeholders. Context may nest, and is redacted and cut to size. At a level that is off, nothing is looked at.
 */
public final class Channel {

    private final Logger logger;
    private final Redactor redactor;
    private final Map<String, ?> bound;

    Channel(Logger logger, Redactor redactor, Map<String, ?> bound) {
        this.logger = logger;
        this.redactor = redactor;
        this.bound = bound;
    }

    /** The same channel, with this context on every entry. */
    public Channel with(Map<String, ?> context) {
        return new Channel(logger, redactor, merged(context));
    }

    public boolean isEnabled(Severity severity) {
        return logger.isEnabledForLevel(level(severity));
    }

    public void debug(String message) {
        debug(message, Map.of());
    }

    public void debug(String message, Map<String, ?> context) {
        log(Severity.DEBUG, message, context, null);
    }

    /** The context is not even made unless the level is on. */
    public void debug(String message, Supplier<? extends Map<String, ?>> context) {
        if (isEnabled(Severity.DEBUG)) {
            debug(message, context.get());
        }
    }

    public void info(String message) {
        info(message, Map.of());
    }

    public void info(String message, Map<String, ?> context) {
        log(Severity.INFO, message, context, null);
    }

    public void warning(String message) {
        warning(message, Map.of());
    }

    public void warning(String message, Map<String, ?> context) {
        log(Severity.WARNING, message, context, null);
    }

    public void warning(String message, Map<String, ?> context, Throwable failure) {
        log(Severity.WARNING, message, context, failure);
    }

    public void error(String message) {
        error(message, Map.of());
    }

    public void error(String message, Map<String, ?> context) {
        log(Severity.ERROR, message, context, null);
    }

    public void error(String message, Throwable failure) {
        error(message, Map.of(), failure);
    }

    public void error(String message, Map<String, ?> context, Throwable failure) {
        log(Severity.ERROR, message, context, failure);
    }

    public void critical(String message) {
        critical(message, Map.of());
    }

    public void critical(String message, Map<String, ?> context) {
        log(Severity.CRITICAL, message, context, null);
    }

    public void critical(String message, Throwable failure) {
        critical(message, Map.of(), failure);
    }

    public void critical(String message, Map<String, ?> context, Throwable failure) {
        log(Severity.CRITICAL, message, context, failure);
    }

    public void log(Severity severity, String message, Map<String, ?> context, @Nullable Throwable failure) {
        if (!isEnabled(severity)) {
            return;
        }
        LoggingEventBuilder entry = logger.atLevel(level(severity)).setCause(failure);
        if (severity == Severity.CRITICAL) {
            entry = entry.addMarker(MarkerFactory.getMarker(Severity.CRITICAL.name()));
        }
        if (!context.isEmpty() || !bound.isEmpty()) {
            // Under one key, so that a name such as "message" cannot collide with a JSON format's own.
            entry = entry.addKeyValue(Events.CONTEXT, redactor.context(bound.isEmpty() ? context : merged(context)));
        }
        entry.log(Redactor.oneLine(redactor.text(message)));
    }

    private Map<String, ?> merged(Map<String, ?> context) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(bound);
        all.putAll(context);
        return all;
    }

    private static Level level(Severity severity) {
        return switch (severity) {
            case TRACE -> Level.TRACE;
            case DEBUG -> Level.DEBUG;
            case INFO -> Level.INFO;
            case WARNING -> Level.WARN;
            case ERROR, CRITICAL -> Level.ERROR;
        };
    }
}
