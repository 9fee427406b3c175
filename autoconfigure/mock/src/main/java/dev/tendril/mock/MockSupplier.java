package dev.tendril.mock;

import org.jspecify.annotations.Nullable;

/** Makes one value. For repeatable data, take all randomness from the given values. */
@FunctionalInterface
public interface MockSupplier {

    /**
     * Makes the value.
     *
     * @param index the position of the row in its list, from 1
     */
    @Nullable
    Object get(int index, MockValues values);
}
