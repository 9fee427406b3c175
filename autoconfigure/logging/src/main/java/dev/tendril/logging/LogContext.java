package dev.tendril.logging;

import dev.tendril.logging.internal.Redactor;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;
import org.springframework.util.StringUtils;

/**
 * Context for everything that the current request or task logs. It lives in SLF4J's MDC, follows the request onto
 * Boot's task executors and into async dispatches, and ends with it.
 */
public final class LogContext {

    /** The key of the request's id. */
    public static final String REQUEST_ID = "request_id";

    /** The key of the signed-in user's name. */
    public static final String USER = "user";

    /** Restores the context as it was when the scope was opened. */
    public interface Scope extends AutoCloseable {

        @Override
        void close();
    }

    private LogContext() {}

    /** Adds a value until the request, task or scope ends. */
    public static void put(String key, @Nullable Object value) {
        if (value == null) {
            MDC.remove(key);
        } else {
            MDC.put(key, Redactor.oneLine(StringUtils.truncate(value.toString(), Redactor.LONGEST_VALUE)));
        }
    }

    /** Adds values for a block of work, such as one message from a queue. */
    public static Scope open(Map<String, ?> values) {
        Map<String, String> before = snapshot();
        values.forEach(LogContext::put);
        return () -> MDC.setContextMap(before);
    }

    public static Optional<String> requestId() {
        return Optional.ofNullable(MDC.get(REQUEST_ID));
    }

    /** A task that runs with the present context, and leaves its thread's as it found it. Use it as the decorator of an executor of your own. */
    public static Runnable carrying(Runnable task) {
        Map<String, String> carried = snapshot();
        return () -> {
            Map<String, String> before = snapshot();
            MDC.setContextMap(carried);
            try {
                task.run();
            } finally {
                MDC.setContextMap(before);
            }
        };
    }

    private static Map<String, String> snapshot() {
        return Objects.requireNonNullElse(MDC.getCopyOfContextMap(), Map.of());
    }
}
