package dev.tendril.web.middleware;

/** A middleware as one rule or annotation attaches it. */
public interface AttachedMiddleware {

    /** The middleware's name, such as {@code role}. */
    String name();

    /** The name with its arguments, such as {@code role:admin,editor}, less {@code except} and {@code priority}. */
    String spec();

    /** The priority at which it runs here. */
    int priority();

    /** See {@link Middleware#persistent()}. */
    boolean persistent();

    /** What {@link Middleware#configure} returned. */
    MiddlewareHandler handler();
}
