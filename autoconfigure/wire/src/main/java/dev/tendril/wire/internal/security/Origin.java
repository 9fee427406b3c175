package dev.tendril.wire.internal.security;

import dev.tendril.web.middleware.MiddlewarePipeline;
import dev.tendril.wire.internal.core.Snapshot;
import dev.tendril.wire.internal.json.Trees;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The page request that mounted a component.
 *
 * @param path within the context path, still encoded
 * @param middleware the persistent middleware that it passed
 */
public record Origin(String method, String path, List<String> middleware) {

    static Origin of(Snapshot snapshot) {
        return new Origin(
                snapshot.text("method"),
                snapshot.text("path"),
                Trees.strings(snapshot.memo().get("middleware")));
    }

    /** After a forward or an error, the page is still the one that the browser asked for. */
    static Origin of(HttpServletRequest request, MiddlewarePipeline pipeline) {
        String uri = Stream.of(RequestDispatcher.ERROR_REQUEST_URI, RequestDispatcher.FORWARD_REQUEST_URI)
                .map(request::getAttribute)
                .filter(Objects::nonNull)
                .map(Object::toString)
                .findFirst()
                .orElse(request.getRequestURI());
        String context = request.getContextPath();
        return new Origin(
                request.getMethod(),
                uri.startsWith(context) ? uri.substring(context.length()) : uri,
                pipeline.persistent(request));
    }

    void writeTo(Map<String, @Nullable Object> memo) {
        memo.put("method", method);
        memo.put("path", path);
        memo.put("middleware", middleware);
    }
}
