package dev.tendril.logging;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One reported exception, already redacted.
 *
 * @param time when it was reported
 * @param severity how serious it is
 * @param type the exception's class name
 * @param message its message, or empty
 * @param throwable the exception itself, whose own messages are not redacted; null where stacks are switched off
 * @param requestId the request's id, if there was one
 * @param context the given and ambient context, with {@code user}, {@code request} and {@code environment} where switched on
 */
public record ExceptionReport(
        Instant time,
        Severity severity,
        String type,
        String message,
        @Nullable Throwable throwable,
        @Nullable String requestId,
        Map<String, @Nullable Object> context) {}
