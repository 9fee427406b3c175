package dev.tendril.mock.factory;

import dev.tendril.mock.MockValues;
import dev.tendril.orm.EntityQuery;
import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Order;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that serve as parents in place of new ones.
 *
 * @param stored whether, for a table with none of the entities, its own rows serve
 */
record Recycling(List<Object> entities, boolean stored) {

    static final Recycling NONE = new Recycling(List.of(), false);

    private static final int MOST_STORED = 1000;

    Recycling plus(Recycling other) {
        return new Recycling(Lists.concat(entities, other.entities), stored || other.stored);
    }

    boolean has(EntityType type) {
        return entities.stream().anyMatch(type.javaType()::isInstance);
    }

    /** Points rows at recycled parents, and returns those for which there is none. */
    List<Draft> serve(Link link, List<Draft> rows, Factories factories, MockValues values) {
        List<Draft> pool = pool(link, factories);
        if (pool.isEmpty()) {
            return rows;
        }
        List<Attribute> key = uniqueKey(link, rows.get(0));
        Set<List<String>> used = key.isEmpty() ? new HashSet<>() : used(link, key, pool);
        List<Draft> unserved = new ArrayList<>();
        for (Draft row : rows) {
            int first = values.num(0, pool.size() - 1);
            IntStream.range(0, pool.size())
                    .mapToObj(i -> pool.get((first + i) % pool.size()))
                    .filter(parent -> agrees(link, row, parent))
                    .filter(parent -> key.isEmpty() || used.add(keyWith(link, key, row, parent)))
                    .findFirst()
                    .ifPresentOrElse(parent -> link.point(row, parent), () -> unserved.add(row));
        }
        return unserved;
    }

    private List<Draft> pool(Link link, Factories factories) {
        TableFacts target = link.target();
        List<Draft> given = new ArrayList<>();
        for (Object entity : entities) {
            TableFacts table = factories.tables.of(factories.orm.internal(entity.getClass()));
            if (table.isSameTable(target)) {
                given.add(Draft.of(table, entity));
            }
        }
        if (!given.isEmpty() || !stored || !target.info.exists()) {
            return given;
        }
        if (target.type != null) {
            EntityQuery<?> query = factories.orm.query(target.type.javaType());
            for (Property part : target.type.key()) {
                query = query.orderBy(part.name());
            }
            return query.limit(MOST_STORED).get().stream()
                    .map(entity -> Draft.of(target, entity))
                    .toList();
        }
        List<Attribute> key = link.to().stream()
                .map(column -> target.inColumn(column).orElseThrow())
                .toList();
        Select first = Select.from(target.table)
                .orders(key.stream()
                        .map(part -> new Order(TableFacts.expression(part), false))
                        .toList())
                .atMost(MOST_STORED);
        for (List<@Nullable Object> found : target.read(key, first)) {
            Draft parent = new Draft(target, null);
            IntStream.range(0, key.size())
                    .forEach(i -> parent.values.put(key.get(i).name(), found.get(i)));
            if (!found.contains(null)) {
                given.add(parent);
            }
        }
        return given;
    }

    /** A unique key that this link completes, so that not every parent will do. */
    private static List<Attribute> uniqueKey(Link link, Draft row) {
        for (List<String> columns : link.owner().uniqueKeys) {
            List<Attribute> key = columns.stream()
                    .flatMap(column -> link.owner().inColumn(column).stream())
                    .toList();
            if (key.size() == columns.size()
                    && key.stream().anyMatch(link.from()::contains)
                    && key.stream().allMatch(part -> link.from().contains(part) || row.has(part))) {
                return key;
            }
        }
        return List.of();
    }

    private static Set<List<String>> used(Link link, List<Attribute> key, List<Draft> pool) {
        List<Object> parents =
                pool.stream().map(parent -> parent.key(link.to().get(0))).toList();
        Select pointing = Select.from(link.owner().table)
                .narrow(Conditions.in(TableFacts.expression(link.from().get(0)), parents));
        Set<List<String>> used = new HashSet<>();
        link.owner()
                .read(key, pointing)
                .forEach(row ->
                        used.add(row.stream().map(PropertyValues::comparable).toList()));
        return used;
    }

    private static boolean agrees(Link link, Draft row, Draft parent) {
        Map<String, @Nullable Object> offered = pointed(link, parent);
        return link.from().stream()
                .allMatch(part -> row.get(part) == null
                        || PropertyValues.comparable(row.get(part))
                                .equals(PropertyValues.comparable(offered.get(part.name()))));
    }

    private static List<String> keyWith(Link link, List<Attribute> key, Draft row, Draft parent) {
        Map<String, @Nullable Object> offered = pointed(link, parent);
        return key.stream()
                .map(part -> PropertyValues.comparable(offered.getOrDefault(part.name(), row.get(part))))
                .toList();
    }

    private static Map<String, @Nullable Object> pointed(Link link, Draft parent) {
        Draft trial = new Draft(link.owner(), null);
        link.point(trial, parent);
        return trial.values;
    }
}
