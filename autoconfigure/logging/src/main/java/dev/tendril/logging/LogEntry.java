package dev.tendril.logging;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One entry, already redacted and cut to size.
 *
 * @param time when it was logged
 * @param severity how serious it is
 * @param logger the logger's name, which for a channel is {@code channel.<name>}
 * @param message the text
 * @param context the global, request and entry's own context
 * @param throwable the exception, if any
 */
public record LogEntry(
        Instant time,
        Severity severity,
        String logger,
        String message,
        Map<String, @Nullable Object> context,
        @Nullable Throwable throwable) {}
