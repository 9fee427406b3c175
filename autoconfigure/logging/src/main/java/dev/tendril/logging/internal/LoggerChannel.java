package dev.tendril.logging.internal;

import dev.tendril.logging.Channel;
import dev.tendril.logging.Severity;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.MarkerFactory;
import org.slf4j.event.Level;
import org.slf4j.spi.LoggingEventBuilder;

/** A channel on an SLF4J logger, with the context that is bound to it. */
record LoggerChannel(Logger logger, Redactor redactor, Map<String, ?> bound) implements Channel {

    @Override
    public Channel with(Map<String, ?> context) {
        return new LoggerChannel(logger, redactor, merged(context));
    }

    @Override
    public boolean isEnabled(Severity severity) {
        return logger.isEnabledForLevel(level(severity));
    }

    @Override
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
