package dev.tendril.validation;

import java.util.function.Predicate;

/** A rule of your own. Declare it as a bean, and use it by name in rule strings or through {@link Rules#rule}. */
public interface Rule {

    /** The name, which takes precedence over a built-in rule's. Letter case, dashes and underscores are ignored. */
    String name();

    boolean passes(Field field);

    /** The message, unless the message source has one. It may hold {@code {field}}, and {@code {0}} for an argument. */
    default String message() {
        return "The {field} field is not valid.";
    }

    /** A rule from a lambda. */
    static Rule of(String name, String message, Predicate<Field> test) {
        return new Rule() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public boolean passes(Field field) {
                return test.test(field);
            }

            @Override
            public String message() {
                return message;
            }
        };
    }
}
