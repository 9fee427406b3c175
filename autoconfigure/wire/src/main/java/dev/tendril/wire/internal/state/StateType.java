package dev.tendril.wire.internal.state;

import org.jspecify.annotations.Nullable;

/** How one declared Java type travels. Null is handled around the methods that an implementation supplies. */
public interface StateType {

    /** How deep a value may nest. Beyond it, a value most likely refers to itself. */
    int MAX_DEPTH = 64;

    Class<?> javaType();

    /** Turns a value into a plain tree. */
    Object write(Object value, int depth);

    /** Turns a tree that this type wrote, or that an {@link Updater} checked, into a value. */
    @Nullable
    Object read(Object tree, ReadScope scope);

    /** The tree of a value that nobody has set. */
    default @Nullable Object blank() {
        return null;
    }

    /** The place of a child, or null if this type has none of that name. */
    default @Nullable Slot slot(String key) {
        return null;
    }

    /** Whether the browser must leave every value of this type alone. */
    default boolean readOnly() {
        return false;
    }

    /** Whether a value can lapse between requests, and then reads as null. A list leaves such a value out. */
    default boolean perishable() {
        return false;
    }

    default @Nullable Object encode(@Nullable Object value, int depth) {
        CannotTravelException.checkDepth(depth);
        return value == null ? null : write(value, depth);
    }

    default @Nullable Object decode(@Nullable Object tree, ReadScope scope) {
        Object present = tree == null ? blank() : tree;
        return present == null ? null : read(present, scope);
    }

    /** A child's type, and whether the browser must leave that child alone. */
    record Slot(StateType type, boolean locked) {}
}
