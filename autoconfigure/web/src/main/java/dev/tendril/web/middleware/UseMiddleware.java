package dev.tendril.web.middleware;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Attaches middleware or groups to a controller or a handler method. Among equal priorities, path rules run first,
 * then the class's middleware, then the method's. Annotations on supertypes and overridden methods count too, as do
 * annotations of your own that carry this one.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface UseMiddleware {

    /** Middleware with its arguments, such as {@code "throttle:5/1m"}, or group names. */
    String[] value() default {};

    /** Middleware or groups to lift, that a rule or the class attaches. A bare name lifts it with any arguments. */
    String[] without() default {};
}
