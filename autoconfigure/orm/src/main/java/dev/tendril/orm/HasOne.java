package dev.tendril.orm;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.data.annotation.Transient;

/** A {@link One} of the entity that points at this one. Of several, it is the first in the order. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
@Transient
public @interface HasOne {

    /** The related entity's properties that point here. By default, this class's name and {@code Id}. */
    String[] foreignKey() default {};

    /** The properties of this entity that are pointed at. By default, its id. */
    String[] localKey() default {};

    /** The name of a static method on the related class that takes and returns an {@link EntityQuery}, to filter the relation. */
    String scope() default "";

    /** The order of the related rows, such as {@code createdAt|desc}. By default, that of their keys. */
    String orderBy() default "";
}
