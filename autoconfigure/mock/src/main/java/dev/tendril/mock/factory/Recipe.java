package dev.tendril.mock.factory;

import dev.tendril.mock.MockSupplier;
import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.sql.internal.tree.Lists;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that a factory has been told.
 *
 * @param type the entity
 * @param given suppliers by property name
 * @param parents the entities to choose from, for each relation that points at one
 * @param children the rows to add for each entity
 * @param recycling what serves as a parent in place of a new row
 */
record Recipe(
        EntityType type,
        Map<String, MockSupplier> given,
        Map<RelationModel, List<?>> parents,
        List<Children> children,
        Recycling recycling) {

    /** From {@code least} to {@code most} related rows: new ones from a recipe, or else some of those that exist. */
    record Children(
            RelationModel relation,
            int least,
            int most,
            @Nullable Supplier<Recipe> recipe,
            List<?> existing) {}

    static Recipe of(EntityType type) {
        return new Recipe(type, Map.of(), Map.of(), List.of(), Recycling.NONE);
    }

    Recipe with(String property, MockSupplier supplier) {
        Map<String, MockSupplier> all = new LinkedHashMap<>(given);
        all.put(type.property(property).name(), supplier);
        return new Recipe(type, all, parents, children, recycling);
    }

    Recipe with(RelationModel relation, List<?> choices) {
        Map<RelationModel, List<?>> all = new LinkedHashMap<>(parents);
        all.put(relation, choices);
        return new Recipe(type, given, all, children, recycling);
    }

    Recipe with(Children more) {
        return new Recipe(type, given, parents, Lists.plus(children, more), recycling);
    }

    Recipe with(Recycling more) {
        return new Recipe(type, given, parents, children, recycling.plus(more));
    }
}
