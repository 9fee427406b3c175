package dev.tendril.mock.factory;

import dev.tendril.mock.MockValues;
import dev.tendril.orm.Many;
import dev.tendril.orm.One;
import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Hop;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.internal.jdbc.Batch;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.jdbc.Inserts;
import dev.tendril.sql.internal.tree.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** One call of a factory. It works level by level, so each table's rows are inserted together. */
final class Production {

    private static final int DEEPEST = 16;

    private final Factories factories;
    private final MockValues values;
    private final boolean stored;
    private final Database database;
    private int depth;

    Production(Factories factories, MockValues values, boolean stored) {
        this.factories = factories;
        this.values = values;
        this.stored = stored;
        this.database = factories.orm.internal();
    }

    List<Object> make(Recipe recipe, int count) {
        return make(recipe, blanks(count));
    }

    List<Object> create(Recipe recipe, int count) {
        return database.transactions().atomically(() -> create(recipe, blanks(count)));
    }

    /** Each row starts with the values that tie it to its owner. */
    private List<Object> create(Recipe recipe, List<Map<String, @Nullable Object>> rows) {
        if (rows.isEmpty()) {
            return List.of();
        }
        Assert.state(
                ++depth <= DEEPEST,
                () -> recipe.type() + " needs related rows more than " + DEEPEST
                        + " deep. Give it one with belongingTo(...).");
        List<Object> entities = factories.orm.insertAll(make(recipe, rows));
        for (Recipe.Children children : recipe.children()) {
            if (children.relation().kind() == RelationModel.Kind.HAS) {
                addChildren(entities, children);
            } else {
                addLinks(entities, children);
            }
        }
        depth--;
        return entities;
    }

    private List<Object> make(Recipe recipe, List<Map<String, @Nullable Object>> rows) {
        EntityType type = recipe.type();
        TableFacts table = new TableFacts(database, type);
        recipe.given().forEach((name, supplier) -> {
            for (int i = 0; i < rows.size(); i++) {
                if (!rows.get(i).containsKey(name)) {
                    rows.get(i).put(name, PropertyValues.convert(type.property(name), supplier.get(i + 1, values)));
                }
            }
        });
        recipe.parents().forEach((relation, choices) -> {
            for (Map<String, @Nullable Object> row : rows) {
                point(row, relation, values.oneOf(choices));
            }
        });
        type.relations().stream()
                .filter(relation -> relation.kind() == RelationModel.Kind.BELONGS_TO)
                .forEach(relation -> addParents(relation, table, rows));
        new PropertyValues(factories, table, values, stored).fill(rows);
        return rows.stream()
                .map(row -> {
                    type.relations()
                            .forEach(relation ->
                                    row.put(relation.name(), relation.isMany() ? Many.empty() : One.empty()));
                    return type.shape().with(null, row);
                })
                .toList();
    }

    /** A key that may be null stays null. For one that may not, a stored row gets a parent of its own. */
    private void addParents(RelationModel relation, TableFacts table, List<Map<String, @Nullable Object>> rows) {
        List<Property> key = relation.typeProperty() == null
                ? relation.ownerKey()
                : Lists.plus(relation.ownerKey(), relation.typeProperty());
        List<Map<String, @Nullable Object>> orphans = rows.stream()
                .filter(row -> key.stream().anyMatch(part -> !row.containsKey(part.name())))
                .toList();
        if (stored && !orphans.isEmpty() && key.stream().anyMatch(table::isRequired)) {
            Class<?> parent = relation.routes().stream()
                    .findFirst()
                    .orElseGet(relation::route)
                    .target()
                    .javaType();
            Iterator<Object> parents = create(factories.of(parent).recipe(), blanks(orphans.size()))
                    .iterator();
            for (Map<String, @Nullable Object> row : orphans) {
                point(row, relation, parents.next());
            }
        } else {
            orphans.forEach(row -> key.forEach(part -> row.putIfAbsent(part.name(), null)));
        }
    }

    private void addChildren(List<Object> owners, Recipe.Children children) {
        Route route = children.relation().route();
        Hop hop = route.hops().get(0);
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (Object owner : owners) {
            Map<String, @Nullable Object> tie = new HashMap<>();
            columns(hop.fixed(), hop.to(), route.ownerKey(), owner).forEach((column, value) -> {
                Property property = route.target().inColumn(column);
                tie.put(property.name(), property.convert(value));
            });
            IntStream.range(0, values.num(children.least(), children.most()))
                    .forEach(i -> rows.add(new HashMap<>(tie)));
        }
        create(Objects.requireNonNull(children.recipe()).get(), rows);
    }

    private void addLinks(List<Object> owners, Recipe.Children children) {
        Route route = children.relation().route();
        Hop near = route.hops().get(0);
        Hop far = route.hops().get(1);
        List<Property> farKey = far.to().stream().map(route.target()::inColumn).toList();
        int[] counts = owners.stream()
                .mapToInt(owner -> values.num(children.least(), children.most()))
                .toArray();
        Supplier<Recipe> recipe = children.recipe();
        Iterator<Object> made = (recipe == null
                        ? List.of()
                        : create(recipe.get(), blanks(Arrays.stream(counts).sum())))
                .iterator();
        List<Object> pool = new ArrayList<>(children.existing());
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (int i = 0; i < counts.length; i++) {
            for (int j = 0; j < counts[i]; j++) {
                if (recipe == null) {
                    Collections.swap(pool, j, values.num(j, pool.size() - 1));
                }
                rows.add(columns(
                        columns(near.fixed(), near.to(), route.ownerKey(), owners.get(i)),
                        far.from(),
                        farKey,
                        recipe == null ? pool.get(j) : made.next()));
            }
        }
        new Inserts(database, near.table()).insert(Batch.of(rows, value -> value));
    }

    private static void point(Map<String, @Nullable Object> row, RelationModel relation, Object parent) {
        Route route = relation.routes().stream()
                .filter(each -> each.target().javaType().isInstance(parent))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException(
                        relation + " cannot point at a " + parent.getClass().getSimpleName() + "."));
        Hop hop = route.hops().get(0);
        columns(
                        hop.fixedBefore(),
                        hop.from(),
                        hop.to().stream().map(route.target()::inColumn).toList(),
                        parent)
                .forEach((column, value) -> {
                    Property property = relation.owner().inColumn(column);
                    row.putIfAbsent(property.name(), property.convert(value));
                });
    }

    /** Some column values, and under the given names those of an entity's key. */
    private static Map<String, @Nullable Object> columns(
            Map<String, ?> start, List<String> names, List<Property> key, Object entity) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(start);
        for (int i = 0; i < names.size(); i++) {
            Object value = key.get(i).stored(entity);
            Assert.notNull(
                    value,
                    () -> "A " + entity.getClass().getSimpleName()
                            + " has no key yet. Use create(), not make(), for an entity that others point at.");
            all.put(names.get(i), value);
        }
        return all;
    }

    private static List<Map<String, @Nullable Object>> blanks(int count) {
        Assert.isTrue(count >= 0, "A count must not be negative.");
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        IntStream.range(0, count).forEach(i -> rows.add(new HashMap<>()));
        return rows;
    }
}
