package dev.tendril.auth.internal.endpoint;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.middleware.RouteGuarding;
import dev.tendril.auth.internal.settings.GuardPlan;
import dev.tendril.web.middleware.MiddlewareConfigurer;
import dev.tendril.web.middleware.MiddlewareRoutes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** The routes of all guards, and the rules that guard them. */
public final class MountedRoutes implements MiddlewareConfigurer {

    private final Map<String, List<Endpoint>> byPrefix = new LinkedHashMap<>();
    private final Map<String, String> owners = new HashMap<>();
    private final List<GuardPlan> sessions = new ArrayList<>();

    public MountedRoutes(RouteGuarding guarding) {
        for (BaseGuard guard : guarding.guards().all()) {
            if (guard.plan().isSession()) {
                sessions.add(guard.plan());
                new FormEndpoints(guard, guarding.redirects()).all().forEach(endpoint -> mount(guard, "", endpoint));
            }
            guard.plan()
                    .endpoints()
                    .ifPresent(base -> JsonEndpoints.of(guard, base).forEach(endpoint -> mount(guard, base, endpoint)));
        }
    }

    @Override
    public void configure(MiddlewareRoutes routes) {
        byPrefix.values().stream()
                .flatMap(List::stream)
                .forEach(each -> guard(routes, each.method(), each.path(), each.middleware(), each.unconditional()));
        for (GuardPlan plan : sessions) {
            guard(routes, HttpMethod.GET, plan.loginPage(), "guest:" + plan.name(), true);
            guard(routes, HttpMethod.GET, plan.twoFactorPage(), "public:" + plan.name(), true);
        }
    }

    /** A route that one of the app's controllers maps is left to it, and keeps its rule. */
    public RouterFunction<ServerResponse> router(Collection<RequestMappingInfo> mappedByTheApp) {
        Set<String> taken = new HashSet<>();
        for (RequestMappingInfo mapping : mappedByTheApp) {
            mapping.getPatternValues()
                    .forEach(path -> mapping.getMethodsCondition()
                            .getMethods()
                            .forEach(method -> taken.add(key(method.asHttpMethod(), path))));
        }
        List<RouterFunction<ServerResponse>> groups = new ArrayList<>();
        byPrefix.forEach((prefix, endpoints) -> endpoints.stream()
                .filter(each -> !taken.contains(key(each.method(), each.path())))
                .map(each -> route(each, each.path().substring(prefix.length())))
                .reduce(RouterFunction::and)
                // Nested, so that other requests cost one comparison for each guard.
                .map(group -> prefix.isEmpty() ? group : RouterFunctions.nest(RequestPredicates.path(prefix), group))
                .ifPresent(groups::add));
        return groups.stream()
                .reduce(RouterFunction::and)
                .orElseGet(() -> RouterFunctions.route(
                        RequestPredicates.path("/")
                                .and(RequestPredicates.path("/").negate()),
                        request -> ServerResponse.notFound().build()));
    }

    private void mount(BaseGuard guard, String prefix, Endpoint endpoint) {
        String other = owners.putIfAbsent(key(endpoint.method(), endpoint.path()), guard.name());
        if (other == null) {
            byPrefix.computeIfAbsent(prefix, same -> new ArrayList<>()).add(endpoint);
        } else if (!other.equals(guard.name())) {
            throw guard.plan()
                    .invalid(
                            "uses " + endpoint.path() + ", as does the guard '" + other + "'.",
                            "Give each guard its own login-page, logout-path and endpoints.");
        }
    }

    private static void guard(
            MiddlewareRoutes routes, HttpMethod method, String path, String middleware, boolean unconditional) {
        MiddlewareRoutes.Rule rule =
                routes.path(path).methods(method).use(middleware).without("auth", "public");
        if (unconditional) {
            rule.without("role", "permission", "two-factor");
        }
    }

    private static RouterFunction<ServerResponse> route(Endpoint endpoint, String path) {
        return RouterFunctions.route(
                RequestPredicates.method(endpoint.method()).and(RequestPredicates.path(path)), request -> {
                    ResponseEntity<Object> reply = endpoint.handler()
                            .handle(new Endpoint.Call(Exchange.current().orElseThrow(), request.pathVariables()));
                    ServerResponse.BodyBuilder head = ServerResponse.status(reply.getStatusCode())
                            .headers(headers -> headers.addAll(reply.getHeaders()));
                    Object body = reply.getBody();
                    return body == null ? head.build() : head.body(body);
                });
    }

    private static String key(HttpMethod method, String path) {
        return method.name() + " " + path.replaceAll("\\{[^}]*}", "*");
    }
}
