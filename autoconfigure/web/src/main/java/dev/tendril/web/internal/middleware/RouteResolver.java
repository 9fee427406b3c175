package dev.tendril.web.internal.middleware;

import dev.tendril.web.error.BadRequestException;
import dev.tendril.web.middleware.FallbackMiddleware;
import dev.tendril.web.middleware.RouteMiddleware;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.PathContainer;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** Finds the middleware of a request. */
final class RouteResolver {

    private final RuleBook rules;
    private final MvcHandlers handlers;
    private final HandlerAnnotations annotations;
    private final boolean annotated;

    RouteResolver(RuleBook rules, MvcHandlers handlers, HandlerAnnotations annotations) {
        this.rules = rules;
        this.handlers = handlers;
        this.annotations = annotations;
        // Reading every handler now also reports a wrong annotation at start-up.
        this.annotated = handlers.routes().stream()
                        .mapToInt(route -> annotations.on(route.handler()).size())
                        .sum()
                > 0;
    }

    /** Resolves ahead of MVC. An app without annotations is spared the second handler lookup. */
    Resolution resolve(HttpServletRequest request, RoutedPath path) {
        boolean lookUp = path.mvc() && (annotated || path.withoutTrailingSlash() != null || isHandedOn(request));
        return resolve(request, path, lookUp ? handlers.find(request) : null);
    }

    Resolution resolve(HttpServletRequest request, RoutedPath path, @Nullable Object handler) {
        boolean preflight = path.mvc() && CorsUtils.isPreFlightRequest(request);
        String method = (preflight ? request.getHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD) : request.getMethod())
                .toUpperCase(Locale.ROOT);
        List<AnnotationLayer> layers = annotations.on(handler);
        // A page that is forwarded to a file, as the welcome page is, only uses that as its view. Rules still hold for
        // it.
        boolean view = isHandedOn(request)
                && (handler instanceof ResourceHttpRequestHandler
                        || path.path().value().startsWith("/WEB-INF/"));
        Predicate<FallbackMiddleware> asked = fallback -> !view && fallback.appliesTo(request);
        RouteMiddleware route = match(asked, method, List.of(path.path()), layers);
        PathContainer normalised = path.normalised();
        if (normalised != null && !route.equals(match(asked, method, List.of(normalised), layers))) {
            throw new BadRequestException(
                    "The request's path has empty, dot or encoded segments that make it ambiguous.");
        }
        PathContainer trimmed = path.withoutTrailingSlash();
        if (trimmed != null && !(handler instanceof HandlerMethod || handler instanceof HandlerFunction)) {
            route = match(asked, method, List.of(path.path(), trimmed), layers);
        }
        return new Resolution(route, layers, preflight);
    }

    boolean holdsFor(Resolution resolution, Object handler) {
        return resolution.annotations().equals(annotations.on(handler));
    }

    private static boolean isHandedOn(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.FORWARD
                || request.getDispatcherType() == DispatcherType.INCLUDE;
    }

    private RouteMiddleware match(
            Predicate<FallbackMiddleware> asked,
            String method,
            List<PathContainer> readings,
            List<AnnotationLayer> layers) {
        return rules.combine(
                (rule, pattern) -> rule.allows(method) && readings.stream().anyMatch(pattern::matches),
                except -> !except.all().isEmpty() && readings.stream().allMatch(except::match),
                layers,
                asked);
    }

    /** A request's middleware, and what it was worked out from. */
    record Resolution(RouteMiddleware route, List<AnnotationLayer> annotations, boolean preflight) {}
}
