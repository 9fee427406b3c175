package dev.tendril.wire;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs a method after the browser has changed state. For a property it may take the new value, and then the old one.
 * For the whole component it may take a {@code List} of {@link PropertyChange}.
 */
@Documented
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface OnUpdate {

    /**
     * The property or dotted path, which covers changes beneath it. Without one the method is about the whole
     * component, and runs after those for a property.
     */
    String value() default "";
}
