package dev.tendril.wire;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Starts a property from the page's query string, and keeps the address bar in step with it. */
@Documented
@Target(ElementType.FIELD)
@Retention(RetentionPolicy.RUNTIME)
public @interface QueryString {

    /** The parameter's name, if it is not the property's. */
    String value() default "";

    /** Whether each change adds an entry to the browser's history. */
    boolean history() default false;

    /** Whether the parameter stays in the address while the property has its initial value. */
    boolean always() default false;
}
