package dev.tendril.orm;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.data.annotation.Transient;

/** A {@link Many} through a pivot table. The pivot has no entity, so its keys are column names. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
@Transient
public @interface BelongsToMany {

    /** The pivot table. By default, both class names in snake case and alphabetical order: {@code post_tag}. */
    String table() default "";

    /** The pivot columns that point at this entity. By default, like {@code post_id}. */
    String[] foreignPivotKey() default {};

    /** The pivot columns that point at the related entity. By default, like {@code tag_id}. */
    String[] relatedPivotKey() default {};

    /** The properties of this entity that are pointed at. By default, its id. */
    String[] localKey() default {};

    /** The related entity's properties that are pointed at. By default, its id. */
    String[] relatedKey() default {};

    /** Pivot columns to read, for {@link Many#pivot}. */
    String[] withPivot() default {};

    /** Pivot values, each as {@code column=value}, that rows of this relation have. Attaching writes them. */
    String[] wherePivot() default {};

    /** The name of a static method on the related class that takes and returns an {@link EntityQuery}, to filter the relation. */
    String scope() default "";

    /** The order of the related rows, such as {@code createdAt|desc}. By default, that of their keys. */
    String orderBy() default "";
}
