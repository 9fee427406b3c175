package dev.tendril.wire.internal.core;

import org.jspecify.annotations.Nullable;

/** A call that has been checked. */
@FunctionalInterface
public interface Invocation {

    /** Makes the call, and returns the value for its promise. */
    @Nullable
    Object run(ComponentInstance instance);
}
