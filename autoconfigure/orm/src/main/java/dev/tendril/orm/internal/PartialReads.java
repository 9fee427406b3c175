package dev.tendril.orm.internal;

import dev.tendril.sql.InvalidQueryException;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Remembers which properties an entity was read without, so that saving does not blank them and JSON leaves them out.
 * An entity has no field for that, so the note hangs weakly on the instance. A record is changed by copying, so there it
 * also hangs on the id object, which each copy carries along.
 */
public final class PartialReads {

    private final EntityType type;
    private final Map<Anchor, Unread> missing = new ConcurrentHashMap<>();
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

    PartialReads(EntityType type) {
        this.type = type;
    }

    public void mark(Object entity, Unread properties) {
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            missing.remove(gone);
        }
        missing.put(new Anchor(entity, collected), properties);
        Object carried = carried(entity);
        if (carried != null) {
            missing.put(new Anchor(carried, collected), properties);
        }
    }

    /** The properties that were not read, or null if all were. */
    public @Nullable Unread of(Object entity) {
        if (missing.isEmpty()) {
            return null;
        }
        Unread own = missing.get(new Anchor(entity, null));
        Object carried = own == null ? carried(entity) : null;
        return carried == null ? own : missing.get(new Anchor(carried, null));
    }

    /** Refuses a partial read whose copies could not be recognised. */
    public void checkPossible() {
        if (isCopied() && !hasIdObject() && type.relationSlots().isEmpty()) {
            throw new InvalidQueryException(
                    type
                            + " cannot be read in part: a saved copy would blank the rest. Give it an id of a wrapper type, such as Long.");
        }
    }

    /** Small numbers are shared objects, and an anchor must belong to one entity. */
    @SuppressWarnings({"removal", "deprecation", "BoxedPrimitiveConstructor", "UnnecessaryBoxedAssignment"})
    public static @Nullable Object unshared(@Nullable Object id) {
        if (id instanceof Long number) {
            return new Long(number);
        }
        if (id instanceof Integer number) {
            return new Integer(number);
        }
        return id instanceof String text ? new String(text.toCharArray()) : id;
    }

    private @Nullable Object carried(Object entity) {
        if (!isCopied()) {
            return null;
        }
        return hasIdObject()
                ? type.idSlot().get(entity)
                : type.relationSlots().isEmpty()
                        ? null
                        : type.relationSlots().get(0).get(entity);
    }

    private boolean isCopied() {
        return Modifier.isFinal(type.idSlot().field().getModifiers());
    }

    private boolean hasIdObject() {
        Class<?> id = type.idSlot().field().getType();
        return id == Long.class
                || id == Integer.class
                || !(ClassUtils.isPrimitiveOrWrapper(id) || id.isEnum() || id == BigDecimal.class);
    }

    private static final class Anchor extends WeakReference<Object> {

        private final int hash;

        Anchor(Object referent, @Nullable ReferenceQueue<Object> queue) {
            super(referent, queue);
            hash = System.identityHashCode(referent);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other || (other instanceof Anchor anchor && get() != null && anchor.refersTo(get()));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
