package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.EntityTypes;
import dev.tendril.orm.internal.Property;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a caller's mix of entities and ids. */
record References(OrmContext context, EntityType type) {

    private static final int MOST_TUPLES = 500;

    /** The entities in the order given. Ids are read together, and one that is missing is an error. */
    List<Object> entities(Collection<?> given) {
        List<List<@Nullable Object>> ids = given.stream()
                .filter(each -> !isEntity(each))
                .map(type::keyValues)
                .toList();
        Map<Object, Object> found = new HashMap<>();
        for (Expr some : among(Keys.columns(type.key()), ids)) {
            Spec spec = new Spec(context, type).narrow(some).edit(copy -> copy.withoutDefaults = true);
            new Reader<>(spec)
                    .get()
                    .forEach(entity ->
                            found.put(Keys.of(Objects.requireNonNull(Keys.values(type.key(), entity))), entity));
        }
        return given.stream()
                .<Object>map(each -> {
                    Object entity = isEntity(each) ? each : found.get(Keys.of(type.keyValues(each)));
                    // The database may know the id under another spelling.
                    return entity != null ? entity : new EntityQuery<>(new Spec(context, type)).findOrFail(each);
                })
                .toList();
    }

    /** The stored values of some columns for each. Ids need no query when the columns are the id's. */
    List<List<Object>> keys(Collection<?> given, List<String> columns) {
        List<Property> properties = properties(columns);
        List<List<Object>> keys = new ArrayList<>();
        for (Object each : properties.equals(type.key()) ? given : entities(given)) {
            List<Object> key = isEntity(each)
                    ? Keys.values(properties, each)
                    : type.keyValues(each).stream()
                            .filter(Objects::nonNull)
                            .map(Objects::requireNonNull)
                            .toList();
            if (key == null || key.size() < properties.size() || (isEntity(each) && type.idOf(each) == null)) {
                throw new InvalidQueryException("One " + type + " has no " + properties + " yet. Save it first.");
            }
            keys.add(new PaddedKeys(context.database, properties).stripped(key));
        }
        return keys;
    }

    List<Property> properties(List<String> columns) {
        return columns.stream().map(type::inColumn).toList();
    }

    /** Conditions that together match the tuples: one, unless there are many tuples of several parts. */
    static List<Expr> among(List<Expr> columns, List<? extends List<?>> tuples) {
        return Lists.partition(List.<List<?>>copyOf(tuples), columns.size() == 1 ? Integer.MAX_VALUE : MOST_TUPLES)
                .stream()
                .map(some -> Conditions.tuplesIn(columns, some))
                .toList();
    }

    private boolean isEntity(@Nullable Object given) {
        if (given == null
                || (EntityTypes.isEntity(given.getClass()) && !type.javaType().isInstance(given))) {
            throw new InvalidQueryException("Expected a " + type + " or its id, not "
                    + (given == null ? "null" : "a " + given.getClass().getSimpleName()) + ".");
        }
        return type.javaType().isInstance(given);
    }
}
