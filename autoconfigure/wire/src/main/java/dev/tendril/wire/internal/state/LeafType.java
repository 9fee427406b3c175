package dev.tendril.wire.internal.state;

import org.jspecify.annotations.Nullable;

/** A type that travels as one JSON value with no children. A feature adds one through a {@link LeafTypeProvider}. */
public interface LeafType extends StateType {

    /**
     * Checks a value from the browser, and returns its tree.
     *
     * @param input a string, number, boolean or null
     * @throws IllegalArgumentException with a message for the user, such as "must be a number"
     */
    @Nullable
    Object accept(@Nullable Object input);
}
