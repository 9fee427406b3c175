package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.EntityTypes;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a relation whose key is in the owner. */
record ParentLink(OrmContext context, RelationModel relation, Object owner) {

    Object point(@Nullable Object entityOrId) {
        EntityType type = relation.owner();
        Map<String, @Nullable Object> values = new HashMap<>();
        List<Property> written = relation.typeProperty() == null
                ? relation.ownerKey()
                : Lists.plus(relation.ownerKey(), relation.typeProperty());
        if (entityOrId == null) {
            checkNullable(written);
            written.forEach(property -> values.put(property.name(), null));
        } else {
            Route route = routeTo(entityOrId);
            List<Object> key = new References(context, route.target())
                    .keys(List.of(entityOrId), route.hops().get(0).to())
                    .get(0);
            values.putAll(pointers(relation.ownerKey(), key));
            if (relation.typeProperty() != null) {
                values.put(
                        relation.typeProperty().name(),
                        relation.typeProperty().convert(route.target().morphName()));
            }
        }
        return type.idOf(owner) == null
                ? Filling.set(context, type, owner, values)
                : new Saver(context, type).update(owner, values);
    }

    /** A key's stored values as the values of the properties that point at it, which may have other types. */
    static Map<String, @Nullable Object> pointers(List<Property> properties, List<Object> key) {
        Map<String, @Nullable Object> values = new HashMap<>();
        for (int i = 0; i < key.size(); i++) {
            values.put(properties.get(i).name(), properties.get(i).convert(key.get(i)));
        }
        return values;
    }

    static void checkNullable(List<Property> key) {
        for (Property part : key) {
            if (part.field().getType().isPrimitive() || part.role() == Property.Role.ID) {
                throw new InvalidQueryException("'" + part
                        + "' cannot be null, so the link cannot be removed. Delete the row, or point it elsewhere.");
            }
        }
    }

    private Route routeTo(Object entityOrId) {
        if (relation.typeProperty() == null || !EntityTypes.isEntity(entityOrId.getClass())) {
            return relation.route();
        }
        EntityType target = context.typeOf(entityOrId);
        return relation.routes().stream()
                .filter(route -> route.target() == target)
                .findAny()
                .orElseThrow(() -> new InvalidQueryException(
                        relation + " does not take a " + target + ". Give that class a @MorphType."));
    }
}
