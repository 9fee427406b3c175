package dev.tendril.web.middleware;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;

/** A bean that adds middleware to routes by what they already have, such as a guard for those that have none. */
@FunctionalInterface
public interface FallbackMiddleware {

    /**
     * The middleware to add, or an empty list. Among equal priorities it runs first. This is called for each request,
     * also for one that no rule or handler matches.
     */
    List<String> forRoute(RouteMiddleware route);

    /** Whether this request gets what {@link #forRoute} adds. Route listings, which have no request, assume so. */
    default boolean appliesTo(HttpServletRequest request) {
        return true;
    }
}
