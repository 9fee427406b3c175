package dev.tendril.validation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a custom rule sees of the input. */
public interface Field {

    /** The dotted path, such as {@code items.0.qty}. */
    String path();

    /** The value, trimmed and converted by the field's type rules. Custom rules do not run on an empty field. */
    Object value();

    /** The value as text. */
    String text();

    /** The value of another field, named as in {@code sameAs}, or null if it is empty. */
    @Nullable
    Object other(String name);

    /** The arguments that follow this rule's name. */
    List<String> arguments();
}
