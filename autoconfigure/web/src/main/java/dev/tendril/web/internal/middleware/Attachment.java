package dev.tendril.web.internal.middleware;

import dev.tendril.web.middleware.AttachedMiddleware;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareHandler;
import java.util.Locale;
import java.util.Map;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.web.util.pattern.PathPatternParser;

/** A configured middleware. Identity tells one attachment from another with the same text. */
final class Attachment implements AttachedMiddleware {

    private static final Map<String, Integer> PRIORITIES = Map.of(
            "highest",
            Middleware.HIGHEST,
            "high",
            Middleware.HIGH,
            "auth",
            Middleware.AUTH,
            "normal",
            Middleware.NORMAL,
            "low",
            Middleware.LOW);

    private final Middleware middleware;
    private final String spec;
    private final int priority;
    private final Patterns except;
    private final MiddlewareHandler handler;
    private final boolean undeclared;

    Attachment(Middleware middleware, Spec spec, PathPatternParser parser) {
        this.middleware = middleware;
        this.spec = spec.canonical();
        this.priority = spec.option("priority").map(Attachment::parsePriority).orElseGet(middleware::priority);
        this.except = Patterns.parse(spec.options("except"), parser);
        this.handler = middleware.configure(spec);
        this.undeclared = ClassUtils.getMethod(AopProxyUtils.ultimateTargetClass(middleware), "persistent")
                        .getDeclaringClass()
                == Middleware.class;
        spec.rejectUnread();
    }

    @Override
    public String name() {
        return middleware.name();
    }

    @Override
    public String spec() {
        return spec;
    }

    @Override
    public int priority() {
        return priority;
    }

    @Override
    public boolean persistent() {
        return middleware.persistent();
    }

    @Override
    public MiddlewareHandler handler() {
        return handler;
    }

    boolean gate() {
        return middleware.gate();
    }

    /** Whether the middleware leaves {@link Middleware#persistent()} at its default, perhaps without a thought. */
    boolean isUndeclared() {
        return undeclared;
    }

    Patterns except() {
        return except;
    }

    @Override
    public String toString() {
        return spec;
    }

    private static int parsePriority(String text) {
        Integer named = PRIORITIES.get(text.toLowerCase(Locale.ROOT));
        if (named != null) {
            return named;
        }
        Assert.isTrue(text.matches("-?\\d{1,9}"), "a priority is highest, high, auth, normal, low or a number");
        return Integer.parseInt(text);
    }
}
