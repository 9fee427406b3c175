package dev.tendril.wire.internal.state;

import dev.tendril.wire.internal.json.Trees;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Nullness;

/** Tells the members that the browser must not leave null. */
final class NullRule {

    private NullRule() {}

    /**
     * A member that starts as null may be null, whatever it declares. Without a declaration, only a list, a map or empty text
     * is taken never to be.
     *
     * @param initial gives the tree that the member has in a new owner, which is no record
     */
    static boolean forbidsNull(ObjectType owner, Property member, Supplier<@Nullable Object> initial) {
        StateType type = member.type();
        if (member.slot().locked() || (type instanceof LeafType && !(type instanceof ScalarType))) {
            return false;
        }
        Nullness declared = member.source() instanceof Field field
                ? Nullness.forField(field)
                : Nullness.forMethodReturnType((Method) member.source());
        if (owner.javaType().isRecord()) {
            return declared == Nullness.NON_NULL && emptyOf(type) != null;
        }
        if (declared == Nullness.NON_NULL) {
            return initial.get() != null;
        }
        if (declared == Nullness.NULLABLE || emptyOf(type) == null) {
            return false;
        }
        return type instanceof ScalarType ? "".equals(initial.get()) : initial.get() != null;
    }

    /** The tree that stands in for null, if the type has one. */
    static @Nullable Object emptyOf(StateType type) {
        if (type instanceof ListType) {
            return Trees.list(null);
        }
        if (type instanceof MapType) {
            return Trees.map(null);
        }
        return type.javaType() == String.class ? "" : null;
    }
}
