package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Unread;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives holders to entities that did not come from a query: saved ones, and those from a stock repository. */
final class Attachments {

    private Attachments() {}

    /** Sets some values and new holders together. The holders keep what was loaded, unless its key has changed. */
    static Object renew(EntityType type, Object entity, Map<String, @Nullable Object> values, Siblings siblings) {
        if (type.relations().isEmpty()) {
            return values.isEmpty() ? entity : carry(type, entity, type.shape().with(entity, values));
        }
        Map<String, @Nullable Object> changes = new HashMap<>(values);
        List<@Nullable Object> earlier = new ArrayList<>();
        List<Holder<?>> holders = new ArrayList<>();
        Siblings group = siblings;
        for (RelationModel relation : type.relations()) {
            Object old = relation.slot().get(entity);
            // An entity that changes in place stays with its result, so that a loop which saves is no N+1.
            if (old instanceof Holder<?> holder
                    && holder.isAttached()
                    && holder.owner == entity
                    && !Modifier.isFinal(relation.slot().field().getModifiers())) {
                group = holder.siblings();
            }
            earlier.add(old);
            holders.add(Holder.of(relation, group));
            changes.put(relation.name(), holders.get(holders.size() - 1));
        }
        Unread unread = type.partialReads().of(entity);
        Object renewed = type.shape().with(entity, changes);
        for (int i = 0; i < holders.size(); i++) {
            holders.get(i).owner = renewed;
            if (earlier.get(i) instanceof Holder<?> old) {
                holders.get(i).inherit(old);
            }
        }
        if (group == siblings) {
            siblings.add(renewed);
        }
        if (unread != null) {
            type.partialReads().mark(renewed, unread);
        }
        return renewed;
    }

    /** The entity itself if its holders are its own; otherwise it, or a copy, with holders. */
    static Object ensure(EntityType type, Object entity, Siblings siblings) {
        boolean attached = type.relations().stream()
                .allMatch(
                        relation -> relation.slot().get(entity) instanceof Holder<?> holder && holder.owner == entity);
        return attached ? entity : renew(type, entity, Collections.emptyMap(), siblings);
    }

    private static Object carry(EntityType type, Object entity, Object copy) {
        Unread unread = type.partialReads().of(entity);
        if (unread != null) {
            type.partialReads().mark(copy, unread);
        }
        return copy;
    }
}
