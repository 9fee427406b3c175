package dev.tendril.web.internal.middleware;

import dev.tendril.web.middleware.AttachedMiddleware;
import dev.tendril.web.middleware.RouteMiddleware;
import jakarta.servlet.FilterChain;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What the pipeline knows of one request, across its dispatches. */
public final class Passage {

    /** The attribute that holds a {@link Variables}. */
    static final String VARIABLES = Passage.class.getName() + ".variables";

    private static final String ATTRIBUTE = Passage.class.getName();

    private final Set<AttachedMiddleware> ran = new LinkedHashSet<>();
    private final Map<String, RouteResolver.Resolution> resolutions = new HashMap<>(2);

    static Passage of(HttpServletRequest request) {
        if (request.getAttribute(ATTRIBUTE) instanceof Passage passage) {
            return passage;
        }
        Passage passage = new Passage();
        request.setAttribute(ATTRIBUTE, passage);
        return passage;
    }

    public static Map<String, String> variables(HttpServletRequest request) {
        return request.getAttribute(VARIABLES) instanceof Variables source ? source.of(request) : Map.of();
    }

    /** Resolves once for each method and path, which a filter or a forward may change on the way. */
    RouteResolver.Resolution resolution(HttpServletRequest request, Supplier<RouteResolver.Resolution> resolver) {
        return resolutions.computeIfAbsent(request.getMethod() + " " + RoutedPath.uri(request), key -> resolver.get());
    }

    List<AttachedMiddleware> pending(RouteMiddleware route, int above) {
        return route.applied().stream()
                .filter(each -> each.priority() > above && !ran.contains(each))
                .toList();
    }

    /** The names of the middleware that has run and does not say whether it is persistent. */
    Stream<String> undeclared() {
        return ran.stream()
                .filter(each -> each instanceof Attachment own && own.isUndeclared())
                .map(AttachedMiddleware::name);
    }

    List<String> persistent() {
        return ran.stream()
                .filter(AttachedMiddleware::persistent)
                .map(AttachedMiddleware::spec)
                .distinct()
                .toList();
    }

    /** A chain that leads through the middleware to {@code end}. */
    FilterChain through(List<? extends AttachedMiddleware> middleware, FilterChain end) {
        FilterChain chain = end;
        for (int i = middleware.size() - 1; i >= 0; i--) {
            AttachedMiddleware each = middleware.get(i);
            FilterChain next = chain;
            chain = (request, response) -> each.handler()
                    .handle((HttpServletRequest) request, (HttpServletResponse) response, (passed, answer) -> {
                        // Only a pass counts: a middleware that refused must be asked again after a forward.
                        ran.add(each);
                        next.doFilter(passed, answer);
                    });
        }
        return chain;
    }

    /** Finds a request's path variables when a middleware asks for them. */
    interface Variables {
        Map<String, String> of(HttpServletRequest request);
    }
}
