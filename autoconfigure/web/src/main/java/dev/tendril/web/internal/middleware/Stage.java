package dev.tendril.web.internal.middleware;

import dev.tendril.web.middleware.AttachedMiddleware;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.RouteMiddleware;

/** The places among the servlet filters at which middleware runs. */
public enum Stage {
    /** Before Spring Security's filter. */
    EARLY,
    /** Straight after it, so that no filter of the app can serve a request that a guard would refuse. */
    GUARDS,
    /** After the filters that may wrap the request. */
    LATE;

    /** The stage runs the middleware whose priority is greater than this. */
    int floor(RouteMiddleware route) {
        return switch (this) {
            case EARLY -> Middleware.AUTH;
            case GUARDS ->
                route.applied().stream()
                        .filter(AttachedMiddleware::persistent)
                        .mapToInt(guard -> guard.priority() - 1)
                        .reduce(Middleware.NORMAL, Math::min);
            case LATE -> Integer.MIN_VALUE;
        };
    }
}
