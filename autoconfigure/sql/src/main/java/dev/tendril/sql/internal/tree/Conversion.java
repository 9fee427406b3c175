package dev.tendril.sql.internal.tree;

import org.jspecify.annotations.Nullable;

/** Turns one value into another on its way to or from a column. */
@FunctionalInterface
public interface Conversion {

    @Nullable
    Object apply(@Nullable Object value);
}
