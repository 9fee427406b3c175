package dev.tendril.auth.internal.middleware;

import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareHandler;
import java.util.function.Function;

/** One of the middleware that decide who may use a route. */
public record AuthMiddleware(
        String name,
        int priority,
        boolean gate,
        boolean givesWay,
        Function<MiddlewareArguments, MiddlewareHandler> factory)
        implements Middleware {

    /** One that asks for a credential. */
    public static Middleware gate(String name, Function<MiddlewareArguments, Gate> factory) {
        return new AuthMiddleware(name, AUTH, true, false, factory::apply);
    }

    /** One that asks more of a user. It runs after every gate, wherever it is written. */
    public static AuthMiddleware requirement(String name, Function<MiddlewareArguments, Requirement> factory) {
        return new AuthMiddleware(name, AUTH - 10, true, false, factory::apply);
    }

    public static Middleware auth(RouteGuarding guarding) {
        return gate(
                "auth",
                arguments -> new GuardGate(
                        guarding.guards(),
                        arguments.values(),
                        Redirects.option(arguments).orElse(null),
                        guarding.redirects()));
    }

    public static Middleware guest(RouteGuarding guarding) {
        return new AuthMiddleware(
                "guest",
                AUTH,
                false,
                false,
                arguments -> new GuestsOnly(guarding.guards(), arguments, guarding.redirects()));
    }

    public static Middleware open(RouteGuarding guarding) {
        return new AuthMiddleware(
                "public", AUTH - 1, false, false, arguments -> new OpenRoute(guarding.guards(), arguments));
    }

    /** For a name that an app may have had before Tendril did. */
    public Middleware givingWay() {
        return new AuthMiddleware(name, priority, gate, true, factory);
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
