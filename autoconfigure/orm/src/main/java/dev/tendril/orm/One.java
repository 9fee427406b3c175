package dev.tendril.orm;

import java.util.NoSuchElementException;
import java.util.Optional;

/**
 * A relation to at most one entity. In a template, test {@code ${post.author.present}}: the holder is never null.
 *
 * @param <T> the related entity
 */
public sealed interface One<T> extends Relation<T> permits OneHolder {

    /** A holder for an entity that is not saved yet. Null does as well: saving gives the entity its real holders. */
    static <T> One<T> empty() {
        return new OneHolder<>();
    }

    /** The entity, or else its {@link WithDefault}. With neither, it throws {@link NoSuchElementException}. */
    T get();

    /** Whether there is a related row. A default does not count. */
    boolean isPresent();

    Optional<T> optional();
}
