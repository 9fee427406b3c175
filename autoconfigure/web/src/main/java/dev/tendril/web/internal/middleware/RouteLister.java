package dev.tendril.web.internal.middleware;

import dev.tendril.web.middleware.AttachedMiddleware;
import dev.tendril.web.middleware.RouteListing;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.http.server.PathContainer;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.util.UriUtils;
import org.springframework.web.util.pattern.PathPattern;

/** Works out the middleware of routes, whose paths are patterns themselves. */
final class RouteLister {

    private static final Pattern VARIABLE_NAME = Pattern.compile("\\{[\\w-]+(?=[:}])");

    private final RuleBook rules;
    private final MvcHandlers handlers;
    private final HandlerAnnotations annotations;

    RouteLister(RuleBook rules, MvcHandlers handlers, HandlerAnnotations annotations) {
        this.rules = rules;
        this.handlers = handlers;
        this.annotations = annotations;
    }

    List<RouteListing> list() {
        return handlers.routes().stream()
                .map(this::describe)
                .distinct()
                .sorted(Comparator.comparing(RouteListing::path).thenComparing(RouteListing::method))
                .toList();
    }

    private RouteListing describe(MvcHandlers.Route route) {
        List<Layer> layers = annotations.on(route.handler());
        boolean anyMethod = route.method().equals(MvcHandlers.ANY_METHOD);
        Predicate<Patterns> covers = patterns -> reach(patterns, route.path()) == Reach.ALL;
        Predicate<Patterns> touches = patterns -> reach(patterns, route.path()) != Reach.NONE;
        Predicate<PathRule> always = rule -> rule.allows(route.method()) && covers.test(rule.paths());
        Predicate<PathRule> ever = rule -> (anyMethod || rule.allows(route.method())) && touches.test(rule.paths());

        List<AttachedMiddleware> narrow = rules.combine(always, touches, layers).applied();
        List<AttachedMiddleware> wide = rules.combine(ever, covers, layers).applied();
        List<String> certain = narrow.stream()
                .filter(wide::contains)
                .map(AttachedMiddleware::spec)
                .toList();
        List<String> sometimes = Stream.concat(wide.stream(), narrow.stream())
                .map(AttachedMiddleware::spec)
                .filter(spec -> !certain.contains(spec))
                .distinct()
                .toList();
        return new RouteListing(route.method(), route.path(), name(route.handler()), certain, sometimes);
    }

    private Reach reach(Patterns patterns, String route) {
        return patterns.all().stream()
                .map(pattern -> reach(pattern, route))
                .max(Comparator.naturalOrder())
                .orElse(Reach.NONE);
    }

    private Reach reach(PathPattern rule, String route) {
        if (isLiteral(route)) {
            return rule.matches(literal(route)) ? Reach.ALL : Reach.NONE;
        }
        String[] ruled = StringUtils.tokenizeToStringArray(rule.getPatternString(), "/");
        String[] routed = StringUtils.tokenizeToStringArray(route, "/");
        if (ruled.length > 1 && isRest(ruled[0])) {
            return rule.matches(literal(route)) ? Reach.ALL : Reach.SOME;
        }
        Reach reach = Reach.ALL;
        for (int i = 0; i < Math.max(ruled.length, routed.length) && reach != Reach.NONE; i++) {
            if (i < ruled.length && isRest(ruled[i])) {
                return reach;
            }
            if (i < routed.length && isRest(routed[i])) {
                return Reach.SOME;
            }
            Reach here = i < ruled.length && i < routed.length ? segmentReach(ruled[i], routed[i]) : Reach.NONE;
            reach = here == Reach.ALL ? reach : here;
        }
        return reach;
    }

    private Reach segmentReach(String rule, String route) {
        if (isLiteral(route)) {
            return matches(rule, route) ? Reach.ALL : Reach.NONE;
        }
        if (isLiteral(rule)) {
            return matches(route, rule) ? Reach.SOME : Reach.NONE;
        }
        String shape = VARIABLE_NAME.matcher(rule).replaceAll("{");
        boolean same = shape.equals(VARIABLE_NAME.matcher(route).replaceAll("{"));
        return same || shape.equals("*") || shape.equals("{}") ? Reach.ALL : Reach.SOME;
    }

    private boolean matches(String pattern, String segment) {
        return handlers.parser().parse("/" + pattern).matches(literal("/" + segment));
    }

    private static PathContainer literal(String path) {
        return PathContainer.parsePath(UriUtils.encodePath(path, StandardCharsets.UTF_8));
    }

    private static boolean isLiteral(String pattern) {
        return pattern.chars().noneMatch(c -> c == '{' || c == '*' || c == '?');
    }

    private static boolean isRest(String segment) {
        return segment.equals("**") || segment.startsWith("{*");
    }

    private static String name(Object handler) {
        if (handler instanceof HandlerMethod method) {
            return method.getBeanType().getName() + "#" + method.getMethod().getName();
        }
        String name = handler instanceof String bean ? bean : handler.getClass().getName();
        return name.contains("$$") ? name.substring(0, name.indexOf("$$")) : name;
    }

    /** How many of a route's paths a pattern matches. */
    private enum Reach {
        NONE,
        SOME,
        ALL
    }
}
