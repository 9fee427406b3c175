package dev.tendril.validation;

import dev.tendril.validation.internal.SatisfiesValidator;
import jakarta.validation.Constraint;
import jakarta.validation.Payload;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A rule string as a Jakarta constraint, so that {@code @Valid} checks it.
 *
 * <pre>{@code
 * @Satisfies(field = "again", value = "sameAs:password")
 * record SignUp(@Satisfies("required|email|unique:users,email") String email, String password, String again) {}
 * }</pre>
 *
 * A constraint cannot change the value that it checks, so the object keeps it as it was sent.
 */
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Repeatable(Satisfies.List.class)
@Constraint(validatedBy = SatisfiesValidator.class)
public @interface Satisfies {

    /** The rules, such as {@code required|min:8}. */
    String value();

    /** On a class, the field that the rules are for. Rules that name another field need this form. */
    String field() default "";

    /** Replaces the rules' own messages. */
    String message() default "";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    /** Several of them on one element. */
    @Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @interface List {
        Satisfies[] value();
    }
}
