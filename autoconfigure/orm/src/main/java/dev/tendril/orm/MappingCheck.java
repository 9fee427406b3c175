package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.EntityTypes;
import dev.tendril.orm.internal.Hop;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Lists;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the mistakes in an entity's relations before any query needs them. */
final class MappingCheck {

    private final OrmContext context;
    private final Set<EntityType> sound = ConcurrentHashMap.newKeySet();

    MappingCheck(OrmContext context) {
        this.context = context;
    }

    /** Checks a type and every type that it reaches. */
    EntityType checked(EntityType type) {
        if (!sound.contains(type)) {
            Set<EntityType> reached = new HashSet<>();
            visit(type, reached);
            reached.forEach(each -> refuseCycles(each, List.of()));
            sound.addAll(reached);
        }
        return type;
    }

    private void visit(EntityType type, Set<EntityType> reached) {
        if (sound.contains(type) || !reached.add(type)) {
            return;
        }
        for (RelationModel relation : type.relations()) {
            for (Route route : relation.routes()) {
                route.hops().stream()
                        .map(Hop::entity)
                        .filter(Objects::nonNull)
                        .forEach(next -> visit(Objects.requireNonNull(next), reached));
                try {
                    Walk.declared(route, new Spec(context, route.target()));
                    EntityTypes.defaults(relation);
                } catch (InvalidQueryException ex) {
                    throw new InvalidMappingException(relation + " is mapped wrongly. " + ex.getMessage(), ex);
                }
            }
        }
    }

    private void refuseCycles(EntityType type, List<RelationModel> trail) {
        for (RelationModel relation : type.relations()) {
            if (trail.contains(relation)) {
                throw new InvalidMappingException(
                        "These @Eager relations would load each other for ever: " + trail + ". Take @Eager off one.");
            }
            if (relation.isEager()) {
                relation.routes().forEach(route -> refuseCycles(route.target(), Lists.plus(trail, relation)));
            }
        }
    }
}
