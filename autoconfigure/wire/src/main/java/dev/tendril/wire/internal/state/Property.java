package dev.tendril.wire.internal.state;

import java.lang.reflect.AnnotatedElement;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One member of a component, record or bean.
 *
 * @param source the field, or a bean's getter if it has no field of this name
 */
public record Property(
        String name,
        StateType.Slot slot,
        AnnotatedElement source,
        Function<Object, @Nullable Object> getter,
        BiConsumer<Object, @Nullable Object> setter) {

    public StateType type() {
        return slot.type();
    }
}
