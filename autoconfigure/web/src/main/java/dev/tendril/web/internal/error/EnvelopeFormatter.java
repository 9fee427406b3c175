package dev.tendril.web.internal.error;

import dev.tendril.web.error.ErrorFormatter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;

/** Errors as {@code {success: false, error: {code, message, ...}}}. */
public final class EnvelopeFormatter implements ErrorFormatter {

    @Override
    public Object format(ProblemDetail problem, HttpServletRequest request) {
        return envelope(problem);
    }

    public static Map<String, Object> envelope(ProblemDetail problem) {
        Map<String, @Nullable Object> error = new LinkedHashMap<>();
        error.put("status", problem.getStatus());
        error.put("message", problem.getDetail() != null ? problem.getDetail() : problem.getTitle());
        if (problem.getProperties() != null) {
            problem.getProperties().forEach(error::putIfAbsent);
        }
        Map<String, Object> envelope = new LinkedHashMap<>();
        envelope.put("success", false);
        envelope.put("error", error);
        return envelope;
    }
}
