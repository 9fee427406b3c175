package dev.tendril.orm;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.data.annotation.Transient;

/** A {@link One} of the entity that this one points at. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
@Transient
public @interface BelongsTo {

    /** This entity's properties that point there. By default, the relation's name and {@code Id}. */
    String[] foreignKey() default {};

    /** The related entity's properties that are pointed at. By default, its id. */
    String[] ownerKey() default {};

    /** The name of a static method on the related class that takes and returns an {@link EntityQuery}, to filter the relation. */
    String scope() default "";
}
