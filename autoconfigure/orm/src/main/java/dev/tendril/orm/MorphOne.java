package dev.tendril.orm;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.data.annotation.Transient;

/** A {@link One} of the entity that points at this one by type name and key. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
@Transient
public @interface MorphOne {

    /** The prefix of the related entity's two properties: {@code commentable} for {@code commentableType} and {@code commentableId}. */
    String value();

    /** The related entity's properties that point here, if not the prefix and {@code Id}. */
    String[] foreignKey() default {};

    /** The name of a static method on the related class that takes and returns an {@link EntityQuery}, to filter the relation. */
    String scope() default "";

    /** The order of the related rows, such as {@code createdAt|desc}. By default, that of their keys. */
    String orderBy() default "";
}
