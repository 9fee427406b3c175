package dev.tendril.wire.internal.core;

import org.jspecify.annotations.Nullable;

/** A call that has been checked. */
@FunctionalInterface
public interface Invocation {

    /** Makes the call, and returns the value for its promise. */
    @Nullable
    Object run(ComponentInstance instance);

    /** Whether this call, alone in a request, is a reason to render. */
    default boolean renders() {
        return true;
    }

    /** This call, as one that changes nothing that the template shows. */
    default Invocation withoutRender() {
        Invocation call = this;
        return new Invocation() {
            @Override
            public @Nullable Object run(ComponentInstance instance) {
                return call.run(instance);
            }

            @Override
            public boolean renders() {
                return false;
            }
        };
    }
}
