package dev.tendril.orm;

import dev.tendril.orm.internal.Cast;
import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Shape;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Names;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * A value that is read beside an entity's columns: an aggregate of a relation, or a subselect.
 *
 * @param name what conditions, orders and JSON call it, such as {@code postsCount}
 * @param expression its SQL, with unqualified columns for the entity's own
 * @param cast how to read it
 * @param property the property whose values it has, if any
 * @param slot the field that takes it: a transient one, or the holder of the relation
 * @param measure its key in that holder; null for a transient field
 */
record Computed(
        String name,
        Expr expression,
        Cast cast,
        @Nullable Property property,
        Shape.Slot slot,
        @Nullable Measure measure) {

    /** Reads {@code posts} or {@code posts as publishedCount}. */
    static <R> Computed aggregate(
            Spec spec,
            String text,
            String function,
            @Nullable String propertyName,
            UnaryOperator<EntityQuery<R>> constraint) {
        String[] parts = text.strip().split("\\s+as\\s+", 2);
        RelationModel relation = spec.type.relation(parts[0]);
        Measure measure = Measure.of(relation, function, propertyName);
        Expr expression = Subqueries.measure(spec.context, relation, measure, constraint);
        Property property = measure.isExtreme() ? measure.property() : null;
        if (parts.length == 2) {
            return into(spec.type, parts[1], expression, property);
        }
        return new Computed(
                relation.name() + measure.suffix(), expression, measure.cast(), property, relation.slot(), measure);
    }

    static Computed into(EntityType type, String name, Expr expression, @Nullable Property source) {
        Shape.Slot slot = type.shape().slot(name);
        if (slot == null || type.findProperty(name) != null || slot.nested() != null || type.hasRelation(name)) {
            throw new InvalidQueryException(
                    type + " has no place for " + Names.show(name) + ". Add a @Transient field of that name.");
        }
        Class<?> wanted = ClassUtils.resolvePrimitiveIfNecessary(slot.field().getType());
        return new Computed(
                name,
                expression,
                source != null && source.type() == wanted ? source.cast() : new Cast(wanted, null, null),
                source,
                slot,
                null);
    }
}
