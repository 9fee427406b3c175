package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Hop;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.jdbc.Changes;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a relation whose key is in the related entities. */
record ChildLinks(
        OrmContext context, RelationModel relation, Object owner, List<Object> ownerKey, boolean oldSnapshot) {

    /** The values that make an entity the owner's. */
    Map<String, @Nullable Object> pointers() {
        Hop hop = relation.route().hops().get(0);
        Map<String, @Nullable Object> values = ParentLink.pointers(references().properties(hop.to()), ownerKey);
        hop.fixed().forEach((column, value) -> {
            Property type = relation.route().target().inColumn(column);
            values.put(type.name(), type.convert(value));
        });
        return values;
    }

    List<Object> adopt(Collection<?> entitiesOrIds) {
        return save(references().entities(entitiesOrIds));
    }

    /** Lets the others go first, so that a unique foreign key is free for the newcomer. */
    List<Object> replace(Collection<?> entitiesOrIds) {
        OwnerLock.take(context, relation, owner);
        List<Object> entities = references().entities(entitiesOrIds);
        if (new Reader<>(others(entities)).exists()) {
            letGo(others(entities));
        }
        List<Object> saved = save(entities);
        // Asked only now, since a locking read before the writes could deadlock with a neighbouring owner's.
        if (oldSnapshot && new Changes(context.database, new Reader<>(others(saved)).select()).matchesAny()) {
            letGo(others(saved));
        }
        return saved;
    }

    private Spec others(List<Object> entities) {
        EntityType target = relation.route().target();
        List<List<Object>> kept = entities.stream()
                .map(entity -> Keys.values(target.key(), entity))
                .filter(Objects::nonNull)
                .map(Objects::requireNonNull)
                .toList();
        Route route = relation.route();
        Route every =
                new Route(route.ownerKey(), null, route.hops(), route.legs(), route.scope(), "", false, List.of());
        return Reader.related(context, every, ownerKey)
                .narrow(new Expr.Not(Conditions.tuplesIn(Keys.columns(target.key()), kept)));
    }

    private void letGo(Spec others) {
        EntityType target = relation.route().target();
        List<Property> pointers =
                pointers().keySet().stream().map(target::property).toList();
        ParentLink.checkNullable(pointers);
        new BulkWrites(others)
                .update(pointers.stream()
                        .collect(Collectors.toMap(property -> property, property -> new Expr.Value(null))));
    }

    private List<Object> save(List<Object> entities) {
        EntityType target = relation.route().target();
        Map<String, @Nullable Object> pointers = pointers();
        for (Object entity : entities) {
            for (Property part : target.key()) {
                Object now = part.get(entity);
                if (pointers.containsKey(part.name())
                        && !part.isBlank(now)
                        && !isSame(part, now, pointers.get(part.name()))) {
                    throw new InvalidQueryException("'" + part + "' is part of the id of " + target
                            + ", so one cannot move to another owner. Create a new one.");
                }
            }
        }
        return new Saver(context, target)
                .save(entities.stream()
                        .map(entity -> Filling.set(context, target, entity, pointers))
                        .toList());
    }

    private References references() {
        return new References(context, relation.route().target());
    }

    private boolean isSame(Property part, @Nullable Object now, @Nullable Object pointer) {
        return Objects.equals(now, pointer)
                || (now instanceof String text
                        && new PaddedKeys(context.database, List.of(part))
                                .stripped(List.of(text))
                                .contains(pointer));
    }
}
