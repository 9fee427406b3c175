package dev.tendril.orm;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.data.annotation.Transient;

/** A {@link Many} or a {@link One} at the end of a chain of other relations, in any direction. A row that is reached twice appears once. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
@Transient
public @interface Through {

    /** The relations to walk, such as {@code roles.permissions}. */
    String value();

    /** The name of a static method on the related class that takes and returns an {@link EntityQuery}, to filter the relation. */
    String scope() default "";

    /** The order of the related rows, such as {@code createdAt|desc}. By default, that of their keys. */
    String orderBy() default "";
}
