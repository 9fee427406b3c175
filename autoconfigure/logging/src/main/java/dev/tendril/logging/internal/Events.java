package dev.tendril.logging.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import dev.tendril.logging.LogEntry;
import dev.tendril.logging.Severity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.KeyValuePair;

/** Reads Logback's events in Tendril's terms. */
public record Events(Redactor redactor, Map<String, Object> global) {

    public static final String CHANNEL_PREFIX = "channel.";

    /** The key of the pair that holds a channel entry's own context. */
    public static final String CONTEXT = "context";

    static Severity severity(ILoggingEvent event) {
        List<Marker> markers = event.getMarkerList();
        return switch (event.getLevel().toInt()) {
            case Level.ERROR_INT ->
                markers != null
                                && markers.stream()
                                        .anyMatch(marker -> marker.getName().equals(Severity.CRITICAL.name()))
                        ? Severity.CRITICAL
                        : Severity.ERROR;
            case Level.WARN_INT -> Severity.WARNING;
            case Level.INFO_INT -> Severity.INFO;
            case Level.DEBUG_INT -> Severity.DEBUG;
            default -> Severity.TRACE;
        };
    }

    /** The global context, the MDC and the event's own pairs, redacted, with a channel's context spread among them. */
    Map<String, @Nullable Object> context(ILoggingEvent event) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(ambient(event.getMDCPropertyMap()));
        for (KeyValuePair pair : pairs(event)) {
            if (pair.key.equals(CONTEXT) && pair.value instanceof Redactor.Clean clean) {
                all.putAll(clean);
            } else {
                all.put(pair.key, pair.value);
            }
        }
        return all;
    }

    Map<String, @Nullable Object> ambient(@Nullable Map<String, String> mdc) {
        Map<String, Object> all = new TreeMap<>(global);
        all.putAll(mdc == null ? Map.of() : mdc);
        return all.isEmpty() ? Collections.<String, @Nullable Object>emptyMap() : redactor.context(all);
    }

    String message(ILoggingEvent event) {
        return redactor.text(String.valueOf(event.getFormattedMessage()));
    }

    public LogEntry entry(ILoggingEvent event) {
        return new LogEntry(
                event.getInstant(),
                severity(event),
                event.getLoggerName(),
                message(event),
                Collections.unmodifiableMap(context(event)),
                event.getThrowableProxy() instanceof ThrowableProxy proxy ? proxy.getThrowable() : null);
    }

    /** A redacted copy that no longer depends on its thread or on the caller's objects. */
    ILoggingEvent copy(ILoggingEvent event, LoggerContext context) {
        List<KeyValuePair> pairs = pairs(event);
        return copy(event, context, mdc(event, pairs), pairs);
    }

    /** The same, with all its context as pairs, which a format may rename. */
    ILoggingEvent copy(ILoggingEvent event, LoggerContext context, UnaryOperator<Map<String, @Nullable Object>> fit) {
        List<KeyValuePair> pairs = pairs(event);
        Map<String, @Nullable Object> fields = new LinkedHashMap<>(mdc(event, pairs));
        pairs.forEach(pair -> fields.put(pair.key, pair.value));
        List<KeyValuePair> fitted = new ArrayList<>();
        fit.apply(fields).forEach((key, value) -> fitted.add(new KeyValuePair(key, value)));
        return copy(event, context, Map.of(), fitted);
    }

    private Map<String, String> mdc(ILoggingEvent event, List<KeyValuePair> pairs) {
        Map<String, String> mdc = new LinkedHashMap<>();
        ambient(event.getMDCPropertyMap()).forEach((key, value) -> mdc.put(key, String.valueOf(value)));
        pairs.forEach(pair -> mdc.remove(pair.key));
        return mdc;
    }

    private ILoggingEvent copy(
            ILoggingEvent event, LoggerContext context, Map<String, String> mdc, List<KeyValuePair> pairs) {
        LoggingEvent copy = new LoggingEvent();
        copy.setLoggerContext(context);
        copy.setLoggerContextRemoteView(event.getLoggerContextVO());
        copy.setLoggerName(event.getLoggerName());
        copy.setLevel(event.getLevel());
        copy.setInstant(event.getInstant());
        copy.setThreadName(event.getThreadName());
        copy.setMessage(message(event));
        copy.setCallerData(new StackTraceElement[0]);
        copy.setMDCPropertyMap(mdc);
        copy.setKeyValuePairs(pairs);
        Objects.requireNonNullElse(event.getMarkerList(), List.<Marker>of()).forEach(copy::addMarker);
        if (event.getThrowableProxy() instanceof ThrowableProxy proxy) {
            copy.setThrowableProxy(proxy);
        }
        return copy;
    }

    private List<KeyValuePair> pairs(ILoggingEvent event) {
        List<KeyValuePair> clean = new ArrayList<>();
        for (KeyValuePair pair : Objects.requireNonNullElse(event.getKeyValuePairs(), List.<KeyValuePair>of())) {
            if (pair.value instanceof Redactor.Clean) {
                clean.add(pair);
            } else {
                redactor.context(Collections.singletonMap(pair.key, pair.value))
                        .forEach((key, value) -> clean.add(new KeyValuePair(key, value)));
            }
        }
        return clean;
    }
}
