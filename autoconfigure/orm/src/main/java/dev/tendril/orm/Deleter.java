package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.Stamps;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.jdbc.Changes;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import java.util.Collections;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Deletes and restores single entities. */
record Deleter(OrmContext context, EntityType type) {

    /** False if the row was gone already. */
    boolean delete(Object entity, boolean force) {
        Property stamp = force ? null : type.with(Property.Role.DELETED);
        return inTransaction(() -> {
            context.listeners(type).forEach(listener -> listener.deleting(entity));
            Saver saver = new Saver(context, type);
            Object gone = stamp == null
                    ? new Changes(context.database, Select.from(type.table()).where(saver.matches(entity))).delete() > 0
                            ? entity
                            : null
                    : setStamp(saver, entity, stamp, new Stamps(context.clock).of(stamp));
            if (gone == null && type.with(Property.Role.VERSION) != null) {
                throw saver.stale(entity);
            }
            if (gone != null) {
                context.listeners(type).forEach(listener -> listener.deleted(gone));
            }
            return gone != null;
        });
    }

    Object restore(Object entity) {
        return inTransaction(() -> {
            Saver saver = new Saver(context, type);
            Object restored = setStamp(saver, entity, softDeleteStamp(type), null);
            if (restored == null) {
                throw saver.stale(entity);
            }
            context.listeners(type).forEach(listener -> listener.restored(restored));
            return restored;
        });
    }

    static Property softDeleteStamp(EntityType type) {
        Property stamp = type.with(Property.Role.DELETED);
        if (stamp == null) {
            throw new InvalidQueryException(type + " has no soft deletes. Mark a time property with @SoftDelete.");
        }
        return stamp;
    }

    /** The version stays, so that the entity which was deleted can be restored. */
    private @Nullable Object setStamp(Saver saver, Object entity, Property stamp, @Nullable Object value) {
        Expr.Chain row =
                value == null ? saver.matches(entity) : saver.matches(entity).narrow(new Expr.IsNull(stamp.column()));
        int changed = new Changes(context.database, Select.from(type.table()).where(row))
                .update(Map.of(
                        stamp.column().name(), new Expr.Value(stamp.cast().toStored(value))));
        Map<String, @Nullable Object> values = Collections.<String, @Nullable Object>singletonMap(stamp.name(), value);
        return changed == 0
                ? null
                : Attachments.renew(type, entity, values, new Siblings(context, Spec.Reading.UNSAID));
    }

    private <V> V inTransaction(Supplier<V> work) {
        return context.listeners(type).isEmpty()
                ? work.get()
                : context.database.transactions().atomically(work);
    }
}
