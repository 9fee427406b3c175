package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.RowLock;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.jdbc.Transactions;
import dev.tendril.sql.internal.tree.Conditions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;

/**
 * Finds an entity by some values, or makes it. The values to match are the programmer's and may set any property; the
 * others may come from a request.
 */
record FirstOrCreate(OrmContext context, EntityType type, Map<String, @Nullable Object> match, Map<String, ?> values) {

    static FirstOrCreate matching(OrmContext context, Class<?> javaType, Map<String, ?> match, Map<String, ?> values) {
        EntityType type = context.type(javaType);
        if (match.isEmpty()) {
            throw new InvalidQueryException(
                    "With nothing to match, any " + type + " would do. Name at least one property.");
        }
        return new FirstOrCreate(context, type, Filling.trusted(type, match), values);
    }

    /** A new entity takes the id only if ids are assigned: the database's generator is not overruled. */
    static FirstOrCreate withId(OrmContext context, Class<?> javaType, Object id, Map<String, ?> values) {
        EntityType type = context.type(javaType);
        Map<String, @Nullable Object> match = new HashMap<>();
        if (!new Saver(context, type).generatesIds()) {
            List<@Nullable Object> parts = type.keyValues(id);
            type.key().forEach(part -> match.put(part.name(), part.cast().fromStored(parts.get(match.size()))));
        }
        return new FirstOrCreate(context, type, match, values);
    }

    Optional<Object> find() {
        return find(null);
    }

    Object make() {
        Map<String, @Nullable Object> all = Filling.untrusted(type, values, Fill.ALL);
        all.putAll(match);
        return Filling.make(type, all);
    }

    /** Inserts. If a unique index shows that another was quicker, it hands that one's row to the given action. */
    Object create(UnaryOperator<Object> onLostRace) {
        Transactions transactions = context.database.transactions();
        try {
            return transactions.recoverably(
                    () -> new Saver(context, type).insert(List.of(make())).get(0));
        } catch (DuplicateKeyException ex) {
            // Only a locking read lets such a transaction see a row that is newer than its snapshot.
            boolean lock = context.database.dialect().has(Dialect.Feature.OLD_SNAPSHOTS) && transactions.isActive();
            return (match.isEmpty() ? Optional.empty() : find(lock ? RowLock.SHARE : null))
                    .map(onLostRace)
                    .orElseThrow(() -> ex);
        }
    }

    private Optional<Object> find(@Nullable RowLock lock) {
        Spec spec = new Spec(context, type).edit(copy -> copy.lock = lock);
        for (Map.Entry<String, @Nullable Object> entry : match.entrySet()) {
            Property property = type.property(entry.getKey());
            spec = spec.narrow(
                    Conditions.equal(property.column(), property.cast().toStored(entry.getValue())));
        }
        return new Reader<>(spec).first();
    }
}
