package dev.tendril.orm;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.data.annotation.Transient;

/** Stores a property as a JSON document, through Jackson. Stock repositories leave its column alone. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
@Transient
public @interface Json {

    /** The column. By default, the property's name in snake case. */
    String value() default "";
}
