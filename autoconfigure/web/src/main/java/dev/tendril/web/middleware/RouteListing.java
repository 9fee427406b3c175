package dev.tendril.web.middleware;

import java.util.List;

/**
 * A route and its effective middleware.
 *
 * @param method the HTTP method, or {@code *} for any
 * @param path the route's pattern
 * @param handler what serves it
 * @param middleware what runs on every request to it, in order
 * @param sometimes what runs on only some of the paths or methods that it serves
 */
public record RouteListing(
        String method, String path, String handler, List<String> middleware, List<String> sometimes) {}
