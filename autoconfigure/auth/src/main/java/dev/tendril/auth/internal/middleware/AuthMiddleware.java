package dev.tendril.auth.internal.middleware;

import dev.tendril.auth.internal.flow.apikey.ApiKeyGate;
import dev.tendril.auth.internal.flow.basic.BasicGate;
import dev.tendril.auth.internal.flow.twofactor.SecondFactorRequirement;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareHandler;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;

/** One of the middleware that decide who may use a route. */
public record AuthMiddleware(String name, int priority, Function<MiddlewareArguments, MiddlewareHandler> factory)
        implements Middleware {

    /** After every gate, wherever it is written. */
    private static final int AFTER_GATES = AUTH - 10;

    public static Middleware auth(RouteGuarding guarding) {
        return new AuthMiddleware(
                "auth",
                AUTH,
                arguments -> new GuardGate(
                        guarding.guards(),
                        arguments.values(),
                        Redirects.option(arguments).orElse(null),
                        guarding.redirects()));
    }

    public static Middleware basic(RouteGuarding guarding) {
        return new AuthMiddleware("basic", AUTH, arguments -> new BasicGate(guarding.guards(), arguments));
    }

    public static Middleware apiKey(RouteGuarding guarding) {
        return new AuthMiddleware("api-key", AUTH, arguments -> new ApiKeyGate(guarding.guards(), arguments));
    }

    public static Middleware guest(RouteGuarding guarding) {
        return new AuthMiddleware(
                "guest", AUTH, arguments -> new GuestsOnly(guarding.guards(), arguments, guarding.redirects()));
    }

    public static Middleware open(RouteGuarding guarding) {
        return new AuthMiddleware("public", AUTH - 1, arguments -> new OpenRoute(guarding.guards(), arguments));
    }

    public static Middleware role(RouteGuarding guarding, Supplier<RoleHierarchy> hierarchy) {
        return new AuthMiddleware(
                "role", AFTER_GATES, arguments -> new RightsRequirement(guarding, true, arguments, hierarchy));
    }

    public static Middleware permission(RouteGuarding guarding, Supplier<RoleHierarchy> hierarchy) {
        return new AuthMiddleware(
                "permission", AFTER_GATES, arguments -> new RightsRequirement(guarding, false, arguments, hierarchy));
    }

    public static Middleware twoFactor(RouteGuarding guarding) {
        return new AuthMiddleware(
                "two-factor", AFTER_GATES, arguments -> new SecondFactorRequirement(guarding, arguments));
    }

    @Override
    public MiddlewareHandler configure(MiddlewareArguments arguments) {
        return factory.apply(arguments);
    }

    @Override
    public boolean persistent() {
        return true;
    }
}
