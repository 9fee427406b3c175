package dev.tendril.wire.internal.state;

import org.jspecify.annotations.Nullable;

/** A bean that lets further types travel. */
@FunctionalInterface
public interface LeafTypeProvider {

    /** How the class travels, or null if this provider does not know it. */
    @Nullable
    LeafType typeOf(Class<?> type, StateTypes types);
}
