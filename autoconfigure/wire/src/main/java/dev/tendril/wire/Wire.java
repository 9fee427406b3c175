package dev.tendril.wire;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.context.annotation.Scope;
import org.springframework.core.annotation.AliasFor;
import org.springframework.stereotype.Component;

/** Makes a subclass of {@link WireComponent} a live component. It is a prototype bean, made anew for each request. */
@Documented
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Component
@Scope(ConfigurableBeanFactory.SCOPE_PROTOTYPE)
public @interface Wire {

    /**
     * The component's name, with dots or slashes for sub-folders. By default {@code TodoList} is {@code todo-list},
     * and {@code com.acme.wires.admin.UserTable}, below a package named {@code wires}, is {@code admin.user-table}.
     */
    @AliasFor(annotation = Component.class)
    String value() default "";

    /** The Thymeleaf template, or {@code template :: fragment}. By default it is the component's name under {@code wires/}. */
    String template() default "";

    /** The template's own text, for a component in a single file. */
    String inline() default "";

    /** The template or fragment shown to a user who is refused, instead of {@code tendril.wire.refusal-template}. */
    String refusal() default "";

    /**
     * What shows until a lazy component has loaded: a template, a {@code template :: fragment}, or markup that starts
     * with {@code <}. Its root element must have the same name as the component's. By default it is that element, empty.
     */
    String placeholder() default "";
}
