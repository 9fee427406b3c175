package dev.tendril.web.internal.middleware;

import dev.tendril.web.middleware.RouteMiddleware;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.web.util.pattern.PathPattern;

/** Finds the paths that an {@code except} opens to guests, and that strict rules would leave to the default guard. */
record OpenedPaths(RuleBook lenient, RuleBook strict) {

    private static final Set<String> USUAL_METHODS = Set.of("GET", "POST", "PUT", "PATCH", "DELETE");

    List<String> in(List<PathRule> rules) {
        return rules.stream()
                .flatMap(rule -> exceptions(rule).filter(path -> opens(rule, path)))
                .distinct()
                .toList();
    }

    private static Stream<String> exceptions(PathRule rule) {
        return rule.layer().use().stream()
                .filter(Attachment::gate)
                .flatMap(gate -> Stream.of(rule.except(), gate.except()))
                .flatMap(patterns -> patterns.all().stream())
                .map(PathPattern::getPatternString);
    }

    private boolean opens(PathRule rule, String path) {
        Set<String> methods = rule.methods().isEmpty() ? USUAL_METHODS : rule.methods();
        return methods.stream()
                .anyMatch(method -> !hasGate(lenient, rule, method, path) && hasGate(strict, rule, method, path));
    }

    private static boolean hasGate(RuleBook book, PathRule excepting, String method, String path) {
        Coverage coverage = book.coverage();
        RouteMiddleware route = book.combine(
                (rule, pattern) -> rule.allows(method)
                        && coverage.reach(pattern, path)
                                        .compareTo(rule.equals(excepting) ? Coverage.Reach.SOME : Coverage.Reach.ALL)
                                >= 0,
                except -> coverage.reach(except, path) == Coverage.Reach.ALL,
                List.of());
        return route.applied().stream().anyMatch(each -> each instanceof Attachment attachment && attachment.gate());
    }
}
