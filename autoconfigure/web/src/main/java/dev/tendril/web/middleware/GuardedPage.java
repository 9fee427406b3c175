package dev.tendril.web.middleware;

import dev.tendril.web.internal.middleware.PageRequest;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A page that later requests continue, as a live component's updates do. Keep it where a client cannot change it.
 *
 * @param path within the context path, still encoded
 * @param middleware the persistent middleware that the page passed
 * @param trail whatever else the pipeline needs to find the page's rules again, which is usually nothing
 */
public record GuardedPage(String method, String path, List<String> middleware, List<String> trail) {

    public GuardedPage {
        middleware = List.copyOf(middleware);
        trail = List.copyOf(trail);
    }

    /** The page that a browser asked for with this request, also after a forward or an error. */
    public static GuardedPage of(HttpServletRequest request, List<String> middleware, List<String> trail) {
        String uri = Stream.of(RequestDispatcher.ERROR_REQUEST_URI, RequestDispatcher.FORWARD_REQUEST_URI)
                .map(request::getAttribute)
                .filter(Objects::nonNull)
                .map(Object::toString)
                .findFirst()
                .orElse(request.getRequestURI());
        String context = request.getContextPath();
        return new GuardedPage(
                request.getMethod(),
                uri.startsWith(context) ? uri.substring(context.length()) : uri,
                middleware,
                trail);
    }

    /** A later request with this page's method and address, for asking rules that lie outside the pipeline. */
    public HttpServletRequest asRequest(HttpServletRequest later) {
        return PageRequest.asSent(later, method, path, DispatcherType.REQUEST);
    }
}
