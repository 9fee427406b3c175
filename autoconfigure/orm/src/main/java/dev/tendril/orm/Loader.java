package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads relations level by level: one query for a relation, however many owners ask. */
record Loader(OrmContext context, Spec.Reading reading, int depth) {

    /** A scope may load its own relation, and rows may form a ring. Beyond this depth such loads are left to be lazy. */
    private static final int DEEPEST_SCOPE = 16;

    Loader(OrmContext context, Spec.Reading reading) {
        this(context, reading, 0);
    }

    /** Loads what a query includes, for its entities. */
    void eager(Spec spec, List<Object> entities) {
        spec.allIncludes().forEach((relation, constraints) -> load(relation, constraints, holders(relation, entities)));
    }

    /** The same, but keeps what is loaded already and only goes on beneath it. */
    void missing(Spec spec, List<Object> entities) {
        spec.allIncludes().forEach((relation, constraints) -> {
            Map<Boolean, List<Holder<?>>> byState =
                    holders(relation, entities).stream().collect(Collectors.partitioningBy(Holder::isLoaded));
            load(relation, constraints, byState.getOrDefault(false, List.of()), true);
            Set<Object> children = Collections.newSetFromMap(new IdentityHashMap<>());
            byState.values()
                    .forEach(holders -> holders.forEach(
                            holder -> children.addAll(holder.read().items())));
            constraints.forEach((type, inner) -> missing(
                    inner, children.stream().filter(type.javaType()::isInstance).toList()));
        });
    }

    void load(RelationModel relation, Map<EntityType, Spec> constraints, List<Holder<?>> holders) {
        load(relation, constraints, holders, false);
    }

    void measure(RelationModel relation, Measure measure, List<Holder<?>> holders) {
        Dialect dialect = context.database.dialect();
        for (Owners owners : Owners.group(relation, holders, context.types, holder -> holder.measured(measure, null))) {
            Route route = owners.route;
            Map<Object, @Nullable Object> values = new HashMap<>();
            Route bare = new Route(
                    route.ownerKey(),
                    route.typeProperty(),
                    route.hops(),
                    route.legs(),
                    route.scope(),
                    route.orderBy(),
                    route.picks(),
                    List.of());
            for (List<List<Object>> keys : OwnerBatch.split(route, owners.keys(), dialect)) {
                OwnerBatch batch = new OwnerBatch(bare, new Spec(context, route.target()), keys, true, false);
                Select select = batch.rows
                        .columns(OwnerBatch.numbered(List.of(batch.tag, measure.over(batch.walk.target))))
                        .groups(List.of(batch.tag));
                ColumnReader[] readers = {
                    batch.tagReader(dialect), measure.cast().reader(dialect)
                };
                context.rows
                        .read(select, readers, route.target(), reading.remember())
                        .forEach(row -> values.put(
                                batch.keyOf(row.get(0)), measure.cast().fromStored(row.get(1))));
            }
            owners.forEach((holder, number) -> holder.measured(measure, values.get(owners.key(number))));
        }
    }

    /** What decides an owner's related rows: its key, and its polymorphic type if it has one. */
    static @Nullable Object identity(RelationModel relation, Object owner) {
        List<Object> key = Keys.values(
                relation.typeProperty() == null
                        ? relation.ownerKey()
                        : Lists.plus(relation.ownerKey(), relation.typeProperty()),
                owner);
        return key == null ? null : Keys.of(key);
    }

    private void load(
            RelationModel relation, Map<EntityType, Spec> constraints, List<Holder<?>> holders, boolean oneLevel) {
        for (Owners owners :
                Owners.group(relation, holders, context.types, holder -> holder.fill(Holder.Loaded.NOTHING, null))) {
            EntityType target = owners.route.target();
            Spec spec = withScopes(
                    owners.route,
                    Objects.requireNonNullElseGet(constraints.get(target), () -> new Spec(context, target)));
            Spec.Reading inner = spec.reading.over(reading);
            RelatedRows related = new RelatedRows(relation, owners, spec, inner);
            OwnerBatch.split(owners.route, owners.keys(), context.database.dialect())
                    .forEach(related::fetch);
            // The next level first, so that another thread never sees a holder whose entities are half ready.
            new Loader(context, inner, depth + 1).eager(oneLevel ? withoutIncludes(spec) : spec, related.entities());
            owners.forEach((holder, number) -> holder.fill(
                    related.of(number),
                    relation.typeProperty() == null ? owners.key(number) : identity(relation, holder.owner())));
        }
    }

    /** Adds what the scopes at the route's end load and compute. Their conditions are the walk's to apply. */
    private Spec withScopes(Route route, Spec asked) {
        Spec spec = asked;
        for (Route.Leg leg : route.allLegs()) {
            if (leg.route().scope() != null && leg.last() == route.hops().size() - 1) {
                Spec declared = Walk.declared(leg.route(), asked.visibility());
                spec = spec.loadingAlso(
                        depth < DEEPEST_SCOPE ? declared : declared.edit(copy -> copy.includes = Map.of()));
            }
        }
        return spec;
    }

    private static Spec withoutIncludes(Spec spec) {
        return spec.edit(copy -> {
            copy.includes = Map.of();
            copy.without = Stream.concat(
                            spec.without.stream(),
                            spec.includes.keySet().stream().map(RelationModel::name))
                    .collect(Collectors.toSet());
        });
    }

    private static List<Holder<?>> holders(RelationModel relation, List<Object> entities) {
        List<Holder<?>> holders = new ArrayList<>(entities.size());
        for (Object entity : entities) {
            holders.add((Holder<?>) Objects.requireNonNull(relation.slot().get(entity)));
        }
        return holders;
    }
}
