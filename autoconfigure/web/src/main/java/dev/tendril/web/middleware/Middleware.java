package dev.tendril.web.middleware;

/**
 * A named step that requests pass through on their way to a route. Declare it as a bean, and attach it by its name in
 * {@code tendril.web.routes}, with {@link UseMiddleware} or from a {@link MiddlewareConfigurer}.
 */
public interface Middleware {

    /** Runs first. The priority of {@code cors}. */
    int HIGHEST = 1000;

    /** Runs before authentication. Every priority above {@link #AUTH} also runs before Spring Security's filter. */
    int HIGH = 750;

    /** The priority of authentication. */
    int AUTH = 500;

    /** The default, at which the user is known. */
    int NORMAL = 250;

    /** Runs last, next to the handler. */
    int LOW = 100;

    /** The name that rules use: letters, digits, dots, dashes and underscores. */
    String name();

    /**
     * Makes the handler for one place where this middleware is attached. This runs at start-up. Read every argument
     * here, because one that is left unread is reported as unknown.
     *
     * @throws IllegalArgumentException if an argument is wrong, which stops start-up
     */
    MiddlewareHandler configure(MiddlewareArguments arguments);

    /** Higher priorities run first, and ties keep their written order. */
    default int priority() {
        return NORMAL;
    }

    /**
     * Whether this decides who may use a route, and so must run again on requests that continue a page, such as a live
     * component's updates. Running it twice on one request must be harmless.
     *
     * @see MiddlewarePipeline#resume
     */
    default boolean persistent() {
        return false;
    }

    /**
     * Whether this lets no guest through, as {@code auth} and {@code role} do. A rule that has a gate can swap it for the
     * gates of other rules, but its {@code without} never leaves a route with none.
     */
    default boolean gate() {
        return false;
    }

    /**
     * Whether this steps aside for another middleware or a group of the same name, where two would otherwise stop start-up. A
     * library returns true for a name that apps may already have taken.
     */
    default boolean givesWay() {
        return false;
    }

    /**
     * A middleware with no arguments that decides who may use a route. It runs once the user is known, and again on a live
     * component's updates.
     */
    static Middleware guard(String name, MiddlewareHandler handler) {
        return new PlainMiddleware(name, true, handler);
    }

    /** A middleware with no arguments that decides nothing about access, so a live component's updates can do without it. */
    static Middleware once(String name, MiddlewareHandler handler) {
        return new PlainMiddleware(name, false, handler);
    }

    /** A middleware with no arguments that is not persistent. Prefer {@link #guard} or {@link #once}, which say what is meant. */
    static Middleware of(String name, MiddlewareHandler handler) {
        return new Middleware() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public MiddlewareHandler configure(MiddlewareArguments arguments) {
                return handler;
            }
        };
    }
}
