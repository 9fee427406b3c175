package dev.tendril.mock.factory;

import dev.tendril.mock.MockValues;
import dev.tendril.orm.Many;
import dev.tendril.orm.One;
import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Hop;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.internal.ddl.ForeignKeyInfo;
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
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** One call of a factory. It works level by level, so each table's rows are inserted together. */
final class Production {

    private static final int DEEPEST = 16;

    private final Factories factories;
    private final EntityType root;
    private final MockValues values;
    private final boolean stored;
    private final Database database;
    private final Circles circles;
    private int depth;

    Production(Factories factories, EntityType root, MockValues values, boolean stored) {
        this.factories = factories;
        this.root = root;
        this.values = values;
        this.stored = stored;
        this.database = factories.orm.internal();
        this.circles = new Circles(factories);
    }

    List<Object> make(Recipe recipe, int count) {
        List<Draft> rows = blanks(recipe, count);
        apply(recipe, rows);
        complete(factories.tables.of(recipe.type()), rows, recipe.recycling());
        return rows.stream().map(row -> entity(recipe.type(), row)).toList();
    }

    List<Object> create(Recipe recipe, int count) {
        return database.transactions().atomically(() -> create(recipe, blanks(recipe, count)));
    }

    /** Each row starts with the values that tie it to its owner. */
    private List<Object> create(Recipe recipe, List<Draft> rows) {
        if (rows.isEmpty()) {
            return List.of();
        }
        descend(rows);
        apply(recipe, rows);
        complete(rows.get(0).table, rows, recipe.recycling());
        circles.insert(rows, () -> {
            Iterator<Object> inserted = factories
                    .orm
                    .insertAll(
                            rows.stream().map(row -> entity(recipe.type(), row)).toList())
                    .iterator();
            rows.forEach(row -> row.entity = inserted.next());
        });
        List<Object> entities =
                rows.stream().map(row -> Objects.requireNonNull(row.entity)).toList();
        for (Recipe.Children children : recipe.children()) {
            if (children.relation().kind() == RelationModel.Kind.HAS) {
                addChildren(entities, children, recipe.recycling());
            } else {
                addLinks(entities, children, recipe.recycling());
            }
        }
        depth--;
        return entities;
    }

    /** Stores rows in a table that has no entity. */
    private void createPlain(TableFacts table, List<Draft> rows, Recycling recycling) {
        descend(rows);
        complete(table, rows, recycling);
        List<Map<String, @Nullable Object>> cells = new ArrayList<>();
        for (Draft row : rows) {
            Map<String, @Nullable Object> quoted = new HashMap<>();
            row.values.forEach((column, value) -> quoted.put('"' + column + '"', value));
            cells.add(quoted);
        }
        Optional<Attribute> generated = table.attributes.stream()
                .filter(attribute ->
                        attribute.column().generated() && !rows.get(0).has(attribute))
                .findFirst();
        Inserts inserts = new Inserts(database, table.table);
        List<Batch> batches = Batch.of(cells, value -> value);
        circles.insert(
                rows,
                () -> generated.ifPresentOrElse(
                        key -> {
                            Iterator<?> keys = inserts.keys(batches, key.name(), key.reader(database.dialect()))
                                    .iterator();
                            rows.forEach(row -> row.values.put(key.name(), keys.next()));
                        },
                        () -> inserts.insert(batches)));
        depth--;
    }

    private void descend(List<Draft> rows) {
        Assert.state(
                ++depth <= DEEPEST,
                () -> rows.get(0).table + " needs related rows more than " + DEEPEST
                        + " deep. Give it one with belongingTo(...).");
    }

    /** Puts in what the factory was told. */
    private void apply(Recipe recipe, List<Draft> rows) {
        TableFacts table = factories.tables.of(recipe.type());
        recipe.given().forEach((name, supplier) -> {
            Attribute attribute = table.of(recipe.type().property(name));
            for (int i = 0; i < rows.size(); i++) {
                if (!rows.get(i).has(attribute)) {
                    rows.get(i).values.put(name, attribute.convert(supplier.get(i + 1, values)));
                }
            }
        });
        recipe.parents().forEach((relation, choices) -> {
            Map<EntityType, Link> links = new HashMap<>();
            for (Draft row : rows) {
                Object parent = values.oneOf(choices);
                Route route = relation.routes().stream()
                        .filter(each -> each.target().javaType().isInstance(parent))
                        .findAny()
                        .orElseThrow(() -> new IllegalArgumentException(relation + " cannot point at a "
                                + parent.getClass().getSimpleName() + "."));
                Link link = links.computeIfAbsent(route.target(), type -> Link.of(table, route, factories.tables));
                link.point(row, Draft.of(link.target(), parent));
            }
        });
    }

    /** Puts in the rest: first the keys of relations, then other foreign keys, then plain values. */
    private void complete(TableFacts table, List<Draft> rows, Recycling recycling) {
        if (table.type != null) {
            table.type.relations().stream()
                    .filter(relation -> relation.kind() == RelationModel.Kind.BELONGS_TO)
                    .forEach(relation -> completeRelation(table, relation, rows, recycling));
        }
        table.foreignKeys.forEach(key -> completeForeignKey(table, key, rows, recycling));
        new PropertyValues(factories, table, values, stored)
                .fill(rows.stream().map(row -> row.values).toList());
    }

    /** A key that may be null stays null. For one that may not, a stored row gets a parent. */
    private void completeRelation(TableFacts table, RelationModel relation, List<Draft> rows, Recycling recycling) {
        List<Attribute> key = (relation.typeProperty() == null
                        ? relation.ownerKey()
                        : Lists.plus(relation.ownerKey(), relation.typeProperty()))
                .stream().map(table::of).toList();
        List<Draft> orphans = orphans(rows, key);
        Optional<Route> recycled = relation.routes().stream()
                .filter(route -> recycling.has(route.target()))
                .findFirst();
        if ((stored || recycled.isPresent() || recycling.stored()) && needsParent(orphans, key)) {
            Route route =
                    recycled.or(() -> relation.routes().stream().findFirst()).orElseGet(relation::route);
            addParents(Link.of(table, route, factories.tables), orphans, recycling);
        }
        leaveNull(orphans, key);
    }

    private void completeForeignKey(
            TableFacts table, ForeignKeyInfo foreignKey, List<Draft> rows, Recycling recycling) {
        List<Attribute> key = foreignKey.columns().stream()
                .flatMap(column -> table.inColumn(column).stream())
                .toList();
        Map<String, Object> initial = table.initialValues();
        if (key.size() < foreignKey.columns().size()
                || key.stream().allMatch(part -> initial.containsKey(part.name()))
                || key.stream().anyMatch(part -> part.column().computed())) {
            return;
        }
        List<Draft> orphans = orphans(rows, key);
        if (needsParent(orphans, key) && key.stream().anyMatch(table::isFilled)) {
            TableFacts target = factories.tables.target(foreignKey, root);
            addParents(new Link(table, key, target, foreignKey.referenced(), Map.of()), orphans, recycling);
        } else {
            leaveNull(orphans, key.stream().filter(part -> !part.isRequired()).toList());
        }
    }

    private void addParents(Link link, List<Draft> orphans, Recycling recycling) {
        List<Draft> rows = recycling.serve(link, orphans, factories, values);
        if (!stored || rows.isEmpty()) {
            return;
        }
        if (rows.get(0).waitingIn(link.target()) != null) {
            PropertyValues standIns = new PropertyValues(factories, link.owner(), values, true);
            rows.forEach(row ->
                    circles.leaveOpen(row, link, Objects.requireNonNull(row.waitingIn(link.target())), standIns));
            return;
        }
        List<Draft> parents = rows.stream().map(link::parentOf).toList();
        EntityType type = link.target().type;
        if (type == null) {
            createPlain(link.target(), parents, recycling);
        } else {
            create(factories.of(type.javaType()).recipe().with(recycling), parents);
        }
        IntStream.range(0, rows.size()).forEach(i -> link.point(rows.get(i), parents.get(i)));
    }

    private void addChildren(List<Object> owners, Recipe.Children children, Recycling recycling) {
        Route route = children.relation().route();
        Hop hop = route.hops().get(0);
        TableFacts table = factories.tables.of(route.target());
        List<Draft> rows = new ArrayList<>();
        for (Object owner : owners) {
            Map<String, @Nullable Object> tie = new HashMap<>();
            columns(hop.fixed(), hop.to(), route.ownerKey(), owner).forEach((column, value) -> {
                Property property = route.target().inColumn(column);
                tie.put(property.name(), property.convert(value));
            });
            IntStream.range(0, values.num(children.least(), children.most()))
                    .mapToObj(i -> new Draft(table, null))
                    .forEach(row -> {
                        row.values.putAll(tie);
                        rows.add(row);
                    });
        }
        create(Objects.requireNonNull(children.recipe()).get().with(recycling), rows);
    }

    private void addLinks(List<Object> owners, Recipe.Children children, Recycling recycling) {
        Route route = children.relation().route();
        Hop near = route.hops().get(0);
        Hop far = route.hops().get(1);
        List<Property> farKey = far.to().stream().map(route.target()::inColumn).toList();
        int[] counts = owners.stream()
                .mapToInt(owner -> values.num(children.least(), children.most()))
                .toArray();
        Recipe recipe =
                children.recipe() == null ? null : children.recipe().get().with(recycling);
        Iterator<Object> made = (recipe == null
                        ? List.of()
                        : create(recipe, blanks(recipe, Arrays.stream(counts).sum())))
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

    private static Object entity(EntityType type, Draft row) {
        Map<String, @Nullable Object> all = row.values;
        type.relations().forEach(relation -> all.put(relation.name(), relation.isMany() ? Many.empty() : One.empty()));
        return type.shape().with(null, new HashMap<>(all));
    }

    private static List<Draft> orphans(List<Draft> rows, List<Attribute> key) {
        return rows.stream().filter(row -> !key.stream().allMatch(row::has)).toList();
    }

    /** A key of which every open part may be null needs none, even if another part is required and has its value. */
    private static boolean needsParent(List<Draft> orphans, List<Attribute> key) {
        return orphans.stream().anyMatch(row -> key.stream().anyMatch(part -> part.isRequired() && !row.has(part)));
    }

    private static void leaveNull(List<Draft> rows, List<Attribute> key) {
        rows.forEach(row -> key.forEach(part -> row.values.putIfAbsent(part.name(), null)));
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

    private List<Draft> blanks(Recipe recipe, int count) {
        Assert.isTrue(count >= 0, "A count must not be negative.");
        TableFacts table = factories.tables.of(recipe.type());
        return IntStream.range(0, count).mapToObj(i -> new Draft(table, null)).toList();
    }
}
