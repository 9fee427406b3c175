package dev.tendril.wire;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Runs a method on each update, once the state is restored. It may take the property's value. */
@Documented
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface OnHydrate {

    /** The property. Without one the method is about the whole component, and runs after those for a property. */
    String value() default "";
}
