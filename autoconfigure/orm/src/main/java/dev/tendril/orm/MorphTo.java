package dev.tendril.orm;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.data.annotation.Transient;

/** A {@link One} of the entity that this one points at by type name and key. The holder's type argument may be {@code Object}, an interface or one entity class. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
@Transient
public @interface MorphTo {

    /** The prefix of this entity's {@code Type} and {@code Id} properties. By default, the relation's name. */
    String value() default "";

    /** This entity's properties that point there, if not the prefix and {@code Id}. */
    String[] foreignKey() default {};

    /** The classes that it may be. By default, every entity with {@link MorphType}, {@link MorphMany} or {@link MorphOne} that fits the holder. */
    Class<?>[] types() default {};
}
