package dev.tendril.web.internal.middleware;

import dev.tendril.web.middleware.AttachedMiddleware;
import dev.tendril.web.middleware.GuardedPage;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.http.server.PathContainer;
import org.springframework.util.DigestUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.pattern.PathPattern;

/**
 * Finds the guards that a page has today. A page's trail, version 1, has {@code !} for an error page, the path of a
 * forward, and {@code #} with a hash of the mapping where a handler asks for more than a path and a method.
 */
final class PageRules {

    private static final String ERROR_PAGE = "!";

    private final RouteResolver resolver;
    private final MvcHandlers handlers;
    private final String dispatcherPrefix;
    private final Map<String, String> marks = new HashMap<>();
    private final Map<String, HandlerMethod> marked = new HashMap<>();
    private final Map<String, Set<String>> patterns = new HashMap<>();

    PageRules(RouteResolver resolver, MvcHandlers handlers, String dispatcherPrefix) {
        this.resolver = resolver;
        this.handlers = handlers;
        this.dispatcherPrefix = dispatcherPrefix;
        handlers.conditional().forEach((handler, mapping) -> {
            String mark = "#"
                    + DigestUtils.md5DigestAsHex(mapping.toString().getBytes(StandardCharsets.UTF_8))
                            .substring(0, 12);
            marks.put(handler.toString(), mark);
            marked.put(mark, handler);
            patterns.put(mark, mapping.getPatternValues());
        });
    }

    List<String> trail(HttpServletRequest request) {
        if (request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) != null) {
            return List.of(ERROR_PAGE);
        }
        List<String> trail = new ArrayList<>();
        if (request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) != null) {
            trail.add(request.getRequestURI().substring(request.getContextPath().length()));
        }
        if (request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod handler
                && marks.containsKey(handler.toString())) {
            trail.add(marks.get(handler.toString()));
        }
        return trail;
    }

    /** An error page has none, since it may be the very refusal of one. */
    List<AttachedMiddleware> guards(GuardedPage page, HttpServletRequest later) {
        if (page.trail().contains(ERROR_PAGE)) {
            return List.of();
        }
        List<String> paths = Stream.concat(
                        Stream.of(page.path()), page.trail().stream().filter(step -> step.startsWith("/")))
                .toList();
        Optional<HandlerMethod> known =
                page.trail().stream().filter(marked::containsKey).findFirst().map(marked::get);
        List<AttachedMiddleware> guards = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            HttpServletRequest request = PageRequest.asSent(
                    later, page.method(), paths.get(i), i == 0 ? DispatcherType.REQUEST : DispatcherType.FORWARD);
            Object handler = i == paths.size() - 1 && known.isPresent() ? known.get() : handlers.find(request);
            resolver.resolve(request, RoutedPath.of(request, dispatcherPrefix), handler).route().applied().stream()
                    .filter(AttachedMiddleware::persistent)
                    .forEach(guards::add);
        }
        return guards;
    }

    /** The variables in the page's path. */
    Map<String, String> variables(GuardedPage page, HttpServletRequest later) {
        HttpServletRequest request = page.asRequest(later);
        PathContainer path = RoutedPath.of(request, dispatcherPrefix).path();
        return page.trail().stream()
                .filter(patterns::containsKey)
                .flatMap(mark -> patterns.getOrDefault(mark, Set.of()).stream())
                .flatMap(pattern ->
                        Stream.ofNullable(handlers.parser().parse(pattern).matchAndExtract(path)))
                .map(PathPattern.PathMatchInfo::getUriVariables)
                .findFirst()
                .orElseGet(() -> handlers.variables(request));
    }
}
