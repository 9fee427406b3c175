package dev.tendril.web.middleware;

import dev.tendril.web.internal.middleware.Passage;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;

/** Gives a middleware the variables in its route's path, although it runs before Spring MVC has read them. */
public final class PathVariables {

    private PathVariables() {}

    /**
     * The variables of the handler that will serve the request, such as {@code org} for {@code /o/{org}/board}. While a
     * page's guards run again, they are that page's. A request that no handler takes has none.
     */
    public static Map<String, String> of(HttpServletRequest request) {
        return Passage.variables(request);
    }
}
