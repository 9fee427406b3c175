package dev.tendril.auth.internal.middleware;

import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.web.middleware.AttachedMiddleware;
import dev.tendril.web.middleware.FallbackMiddleware;
import dev.tendril.web.middleware.RouteMiddleware;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.util.function.SingletonSupplier;

/** Gives a route that says nothing about access the default guard, unless the app's own filter chain has rules for it. */
public final class UnmatchedRoutes implements FallbackMiddleware {

    private static final List<String> GATES = List.of("auth", "basic", "api-key");
    private static final List<String> REQUIREMENTS = List.of("role", "permission", "two-factor");

    private final boolean open;
    private final SingletonSupplier<List<SecurityFilterChain>> chains;

    public UnmatchedRoutes(boolean open, Supplier<List<SecurityFilterChain>> chains) {
        this.open = open;
        this.chains = SingletonSupplier.of(chains);
    }

    @Override
    public List<String> forRoute(RouteMiddleware route) {
        if (GATES.stream().anyMatch(route::has)) {
            return List.of();
        }
        if (REQUIREMENTS.stream().anyMatch(route::has)
                || !route.handlers(Requirement.class).isEmpty()) {
            return List.of("auth");
        }
        if (route.has("public") || route.has("guest")) {
            return List.of();
        }
        // A gate that was lifted was lifted on purpose. Its users are still recognized.
        for (AttachedMiddleware lifted : route.lifted()) {
            if (lifted.handler() instanceof Gate gate) {
                return List.of("public:"
                        + gate.accepted().stream().map(BaseGuard::name).collect(Collectors.joining(",")));
            }
        }
        // A route that was taken out of a public rule is not one that nobody thought of.
        boolean closed =
                route.lifted().stream().anyMatch(lifted -> lifted.name().equals("public"));
        return List.of(open && !closed ? "public" : "auth");
    }

    @Override
    public boolean appliesTo(HttpServletRequest request) {
        for (SecurityFilterChain chain : chains.obtain()) {
            if (chain.matches(request)) {
                return chain.getFilters().stream().noneMatch(AuthorizationFilter.class::isInstance);
            }
        }
        return true;
    }
}
