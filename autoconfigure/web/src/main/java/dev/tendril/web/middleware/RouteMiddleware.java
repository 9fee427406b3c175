package dev.tendril.web.middleware;

import java.util.List;

/**
 * The middleware of one request or route.
 *
 * @param applied what runs, in order
 * @param lifted what would run, had {@code except} or {@code without} not lifted it
 */
public record RouteMiddleware(List<AttachedMiddleware> applied, List<AttachedMiddleware> lifted) {

    public RouteMiddleware {
        applied = List.copyOf(applied);
        lifted = List.copyOf(lifted);
    }

    /** Whether a middleware of this name runs. */
    public boolean has(String name) {
        return applied.stream().anyMatch(middleware -> middleware.name().equals(name));
    }

    /** The handlers of this type that run, in order. A middleware finds its own parsed arguments this way. */
    public <T> List<T> handlers(Class<T> type) {
        return applied.stream()
                .map(AttachedMiddleware::handler)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }
}
