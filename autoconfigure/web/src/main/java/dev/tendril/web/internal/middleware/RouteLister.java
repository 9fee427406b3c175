package dev.tendril.web.internal.middleware;

import dev.tendril.web.middleware.AttachedMiddleware;
import dev.tendril.web.middleware.RouteListing;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.util.pattern.PathPattern;

/** Works out the middleware of routes, whose paths are patterns themselves. */
final class RouteLister {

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
        Coverage coverage = rules.coverage();
        List<AnnotationLayer> layers = annotations.on(route.handler());
        boolean anyMethod = route.method().equals(MvcHandlers.ANY_METHOD);
        Predicate<Patterns> covers = patterns -> coverage.reach(patterns, route.path()) == Coverage.Reach.ALL;
        Predicate<Patterns> touches = patterns -> coverage.reach(patterns, route.path()) != Coverage.Reach.NONE;
        BiPredicate<PathRule, PathPattern> always =
                (rule, path) -> rule.allows(route.method()) && coverage.reach(path, route.path()) == Coverage.Reach.ALL;
        BiPredicate<PathRule, PathPattern> ever = (rule, path) ->
                (anyMethod || rule.allows(route.method())) && coverage.reach(path, route.path()) != Coverage.Reach.NONE;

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

    private String name(Object handler) {
        if (handler instanceof HandlerMethod method) {
            return annotations.typeOf(method).getName() + "#"
                    + method.getMethod().getName();
        }
        String name = handler instanceof String bean ? bean : handler.getClass().getName();
        return name.contains("$$") ? name.substring(0, name.indexOf("$$")) : name;
    }
}
