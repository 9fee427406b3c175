package dev.tendril.auth.internal.endpoint;

import dev.tendril.auth.Guard;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.middleware.Redirects;
import dev.tendril.auth.internal.middleware.RouteGuarding;
import dev.tendril.auth.internal.settings.GuardPlan;
import dev.tendril.auth.spi.Access;
import dev.tendril.auth.spi.AuthFlow;
import dev.tendril.auth.spi.FlowCall;
import dev.tendril.auth.spi.FlowRoutes;
import dev.tendril.web.middleware.MiddlewareConfigurer;
import dev.tendril.web.middleware.MiddlewareRoutes;
import dev.tendril.web.middleware.PathVariables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.core.Ordered;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;
import org.springframework.util.StringUtils;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** The routes and pages that flows mount on all guards, and the rules that guard them. */
public final class MountedRoutes implements MiddlewareConfigurer {

    /** What signing in and out cannot be made to depend on. */
    private static final String[] REQUIREMENTS = {"role", "permission", "two-factor", "password-confirmed"};

    private final Redirects redirects;
    private final List<RouteRule> rules = new ArrayList<>();
    private final Map<String, List<Route>> byPrefix = new LinkedHashMap<>();
    private final Map<String, HttpRequestHandler> pages = new HashMap<>();
    private final Map<String, String> owners = new HashMap<>();

    /** Each guard's own flows come first, and then the app's. */
    public MountedRoutes(RouteGuarding guarding, List<AuthFlow> flows) {
        this.redirects = guarding.redirects();
        for (BaseGuard guard : guarding.guards().all()) {
            Mount mount = new Mount(guard);
            Stream.concat(guard.parts(AuthFlow.class).stream(), flows.stream()).forEach(flow -> flow.mount(mount));
        }
    }

    @Override
    public void configure(MiddlewareRoutes routes) {
        for (RouteRule rule : rules) {
            routes.path(rule.path)
                    .methods(rule.method)
                    .use(rule.use.toArray(String[]::new))
                    .without(rule.without.toArray(String[]::new));
        }
    }

    /** Comes after every controller and view controller, and just before the static resources. */
    public HandlerMapping pages() {
        return new SimpleUrlHandlerMapping(pages, Ordered.LOWEST_PRECEDENCE - 2);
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
        byPrefix.forEach((prefix, routes) -> routes.stream()
                .filter(route -> !taken.contains(route.key()))
                .map(Route::function)
                .reduce(RouterFunction::and)
                .ifPresent(group -> groups.add(new Beneath(RequestPredicates.path(prefix + "/**"), group))));
        return groups.stream()
                .reduce(RouterFunction::and)
                .orElseGet(() -> RouterFunctions.route(
                        RequestPredicates.path("/")
                                .and(RequestPredicates.path("/").negate()),
                        request -> ServerResponse.notFound().build()));
    }

    private static String key(HttpMethod method, String path) {
        return method.name() + " " + path.replaceAll("\\{[^}]*}", "*");
    }

    private record Route(String key, RouterFunction<ServerResponse> function) {}

    /** Costs other requests one comparison for each guard. Spring's own nesting fails under a context path with a servlet path. */
    private record Beneath(RequestPredicate prefix, RouterFunction<ServerResponse> routes)
            implements RouterFunction<ServerResponse> {

        @Override
        public Optional<HandlerFunction<ServerResponse>> route(ServerRequest request) {
            if (!prefix.test(request)) {
                return Optional.empty();
            }
            // The prefix has noted itself as the pattern that matched, and the route's would be joined to it.
            request.attributes().remove(RouterFunctions.MATCHING_PATTERN_ATTRIBUTE);
            return routes.route(request);
        }

        @Override
        public void accept(RouterFunctions.Visitor visitor) {
            routes.accept(visitor);
        }
    }

    private static final class RouteRule implements FlowRoutes.Rule {

        private final HttpMethod method;
        private final String path;
        private final List<String> use = new ArrayList<>();
        private final List<String> without = new ArrayList<>();

        RouteRule(HttpMethod method, String path) {
            this.method = method;
            this.path = path;
        }

        @Override
        public RouteRule use(String... middleware) {
            use.addAll(List.of(middleware));
            return this;
        }

        @Override
        public RouteRule without(String... middleware) {
            without.addAll(List.of(middleware));
            return this;
        }
    }

    private final class Mount implements FlowRoutes {

        private final BaseGuard guard;
        private final GuardPlan plan;

        Mount(BaseGuard guard) {
            this.guard = guard;
            this.plan = guard.plan();
        }

        @Override
        public Guard guard() {
            return guard.part(Guard.class);
        }

        @Override
        public Optional<String> loginPage() {
            return plan.isSession() ? Optional.of(plan.loginPage()) : Optional.empty();
        }

        @Override
        public Optional<String> endpoints() {
            return plan.endpoints();
        }

        @Override
        public FlowRoutes.Rule route(HttpMethod method, String path, Access access, FlowRoutes.Handler handler) {
            if (!claim(method, path)) {
                return new RouteRule(method, path);
            }
            RequestPredicate methods = method.equals(HttpMethod.GET)
                    ? RequestPredicates.methods(HttpMethod.GET, HttpMethod.HEAD)
                    : RequestPredicates.method(method);
            String prefix =
                    endpoints().filter(base -> path.startsWith(base + "/")).orElse("");
            byPrefix.computeIfAbsent(prefix, same -> new ArrayList<>())
                    .add(new Route(
                            key(method, path),
                            RouterFunctions.route(methods.and(RequestPredicates.path(path)), request -> {
                                ResponseEntity<?> reply = handler.handle(new Call(
                                        Exchange.current().orElseThrow(), request.pathVariables(), guard, redirects));
                                ServerResponse.BodyBuilder head = ServerResponse.status(reply.getStatusCode())
                                        .headers(headers -> headers.addAll(reply.getHeaders()));
                                Object body = reply.getBody();
                                return body == null ? head.build() : head.body(body);
                            })));
            return rule(method, path, access);
        }

        @Override
        public FlowRoutes.Rule page(String path, Access access, Function<FlowCall, String> html) {
            if (!claim(HttpMethod.GET, path)) {
                return new RouteRule(HttpMethod.GET, path);
            }
            // A page with an extension is taken to be a static file, and the root to be the welcome page.
            if (!StringUtils.getFilename(path).contains(".") && !path.equals("/")) {
                pages.put(path, (request, response) -> {
                    Map<String, String> variables = PathVariables.of(request);
                    String page = html.apply(new Call(new Exchange(request, response), variables, guard, redirects));
                    response.setContentType("text/html;charset=UTF-8");
                    response.getWriter().write(page);
                });
            }
            return rule(HttpMethod.GET, path, access);
        }

        /** Within one guard the first to mount a route keeps it, as the form does where the endpoints have its path too. */
        private boolean claim(HttpMethod method, String path) {
            String other = owners.putIfAbsent(key(method, path), guard.name());
            if (other != null && !other.equals(guard.name())) {
                throw plan.invalid(
                        "uses " + path + ", as does the guard '" + other + "'.",
                        "Give each guard its own login-page, logout-path and endpoints.");
            }
            return other == null;
        }

        private RouteRule rule(HttpMethod method, String path, Access access) {
            String open = "public:" + guard.name() + (plan.isSession() ? "" : ",csrf=false");
            RouteRule rule = new RouteRule(method, path)
                    .without("auth", "public")
                    .use(
                            switch (access) {
                                case ANYONE -> open;
                                case GUEST -> plan.isSession() ? "guest:" + guard.name() : open;
                                case ANY_USER, USER -> "auth:" + guard.name();
                            });
            rules.add(rule);
            return access == Access.USER ? rule : rule.without(REQUIREMENTS);
        }
    }
}
