package dev.tendril.web.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;

/** The bodies of APIs that say {@code success} in each answer. */
public final class Envelopes {

    private Envelopes() {}

    public static Map<String, Object> success(Object data, @Nullable String message) {
        Map<String, Object> envelope = envelope(true, "data", data);
        if (message != null) {
            envelope.put("message", message);
        }
        return envelope;
    }

    public static Map<String, Object> error(ProblemDetail problem) {
        Map<String, @Nullable Object> error = new LinkedHashMap<>();
        error.put("status", problem.getStatus());
        error.put("message", problem.getDetail() != null ? problem.getDetail() : problem.getTitle());
        if (problem.getProperties() != null) {
            problem.getProperties().forEach(error::putIfAbsent);
        }
        return envelope(false, "error", error);
    }

    private static Map<String, Object> envelope(boolean success, String name, Object content) {
        Map<String, Object> envelope = new LinkedHashMap<>();
        envelope.put("success", success);
        envelope.put(name, content);
        return envelope;
    }
}
