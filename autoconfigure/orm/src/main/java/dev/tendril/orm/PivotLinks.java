package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Hop;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.RowLock;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.jdbc.Batch;
import dev.tendril.sql.internal.jdbc.Changes;
import dev.tendril.sql.internal.jdbc.Inserts;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the pivot rows of one owner, among those that have the relation's own pivot values. */
record PivotLinks(OrmContext context, RelationModel relation, Object owner, List<Object> ownerKey) {

    List<Object> save(Collection<?> entitiesOrIds) {
        EntityType target = relation.route().target();
        List<Object> entities = new ArrayList<>(new References(context, target).entities(entitiesOrIds));
        List<?> given = List.copyOf(entitiesOrIds);
        List<Integer> whole = IntStream.range(0, given.size())
                .filter(i -> target.javaType().isInstance(given.get(i)))
                .boxed()
                .toList();
        Iterator<Object> saved = new Saver(context, target)
                .save(whole.stream().map(entities::get).toList())
                .iterator();
        whole.forEach(i -> entities.set(i, saved.next()));
        attach(entities, Map.of());
        return entities;
    }

    int attach(Collection<?> entitiesOrIds, Map<String, ?> values) {
        lockOwner();
        return insertMissing(keys(entitiesOrIds), values);
    }

    int detach(Collection<?> entitiesOrIds) {
        return changing(List.copyOf(keys(entitiesOrIds).values()), Changes::delete);
    }

    int update(Collection<?> entitiesOrIds, Map<String, ?> values) {
        Map<String, Expr> assignments = new LinkedHashMap<>();
        values.forEach((column, value) -> assignments.put(Names.simple(column), new Expr.Value(value)));
        return changing(List.copyOf(keys(entitiesOrIds).values()), changes -> changes.update(assignments));
    }

    RelationWriter.Synced sync(Collection<?> entitiesOrIds, Map<String, ?> values) {
        lockOwner();
        Map<Object, List<Object>> wanted = keys(entitiesOrIds);
        Route route = relation.route();
        Walk walk = new Walk(route, new Spec(context, route.target()), List.of("pivot", "related"), false);
        Map<Object, List<Object>> shown = read(
                walk.select.narrow(Conditions.tupleEquals(walk.start, ownerKey)), Keys.columns("related", far().to()));
        List<List<Object>> extra = shown.entrySet().stream()
                .filter(link -> !wanted.containsKey(link.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        int detached = changing(extra, Changes::delete);
        wanted.keySet().removeAll(shown.keySet());
        return new RelationWriter.Synced(insertMissing(wanted, values), detached);
    }

    /** Two syncs of one owner take turns, or the result could be a mix of both. */
    private void lockOwner() {
        EntityType type = relation.owner();
        Select row = Select.from(type.table())
                .narrow(Conditions.tupleEquals(
                        Keys.columns(type.key()), Objects.requireNonNull(Keys.values(type.key(), owner))));
        if (context.database
                .list(row.only(Expr.ONE).lock(RowLock.UPDATE), Rows.of((result, number) -> true))
                .isEmpty()) {
            throw new EntityNotFoundException(
                    type + " " + Names.show(String.valueOf(type.idOf(owner))) + " was not found.");
        }
    }

    private int insertMissing(Map<Object, List<Object>> wanted, Map<String, ?> values) {
        if (wanted.isEmpty()) {
            return 0;
        }
        Set<Object> linked = read(rows(), relatedColumns()).keySet();
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        wanted.forEach((key, parts) -> {
            if (!linked.contains(key)) {
                Map<String, @Nullable Object> row = new LinkedHashMap<>(values);
                row.putAll(near().fixed());
                IntStream.range(0, ownerKey.size())
                        .forEach(i -> row.put(near().to().get(i), ownerKey.get(i)));
                IntStream.range(0, parts.size())
                        .forEach(i -> row.put(far().from().get(i), parts.get(i)));
                rows.add(row);
            }
        });
        return new Inserts(context.database, near().table()).insert(Batch.of(rows, value -> value));
    }

    private int changing(List<List<Object>> keys, ToIntFunction<Changes> change) {
        return References.among(relatedColumns(), keys).stream()
                .mapToInt(some -> change.applyAsInt(new Changes(context.database, rows().narrow(some))))
                .sum();
    }

    private Map<Object, List<Object>> read(Select rows, List<Expr> columns) {
        Dialect dialect = context.database.dialect();
        ColumnReader[] readers = references().properties(far().to()).stream()
                .map(property -> property.cast().reader(dialect))
                .toArray(ColumnReader[]::new);
        Select select = rows.columns(columns.stream().map(Select.Item::new).toList());
        Map<Object, List<Object>> keys = new LinkedHashMap<>();
        for (Row row : context.database.list(select, Row.reading(readers))) {
            List<Object> key = row.present();
            keys.put(Keys.of(key), key);
        }
        return keys;
    }

    private Select rows() {
        List<String> columns =
                Lists.concat(near().to(), List.copyOf(near().fixed().keySet()));
        List<@Nullable Object> values = new ArrayList<>(ownerKey);
        values.addAll(near().fixed().values());
        return Select.from(near().table())
                .narrow(Conditions.tupleEquals(Keys.columns(near().table().alias(), columns), values));
    }

    private Map<Object, List<Object>> keys(Collection<?> entitiesOrIds) {
        Map<Object, List<Object>> keys = new LinkedHashMap<>();
        references().keys(entitiesOrIds, far().to()).forEach(key -> keys.put(Keys.of(key), key));
        return keys;
    }

    private List<Expr> relatedColumns() {
        return Keys.columns(near().table().alias(), far().from());
    }

    private References references() {
        return new References(context, relation.route().target());
    }

    private Hop near() {
        return relation.route().hops().get(0);
    }

    private Hop far() {
        return relation.route().hops().get(1);
    }
}
