package dev.tendril.web.middleware;

/** A middleware of normal priority that takes no arguments. */
record PlainMiddleware(String name, boolean persistent, MiddlewareHandler handler) implements Middleware {

    @Override
    public MiddlewareHandler configure(MiddlewareArguments arguments) {
        return handler;
    }
}
