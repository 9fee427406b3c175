package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Hop;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.RowLock;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.jdbc.Batch;
import dev.tendril.sql.internal.jdbc.Changes;
import dev.tendril.sql.internal.jdbc.Inserts;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.OptimisticLockingFailureException;

/**
 * Writes the pivot rows of one owner, among those that have the relation's own pivot values.
 *
 * @param oldSnapshot whether a plain read may miss what was committed before the owner was locked
 * @param current whether to read with locks, which see past the snapshot
 */
record PivotLinks(
        OrmContext context,
        RelationModel relation,
        Object owner,
        List<Object> ownerKey,
        boolean oldSnapshot,
        boolean current) {

    List<Object> save(Collection<?> entitiesOrIds) {
        // Before any read, which could fix the snapshot.
        OwnerLock.take(context, relation, owner);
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
        locked(links -> links.insertMissing(keys(entities), Map.of()));
        return entities;
    }

    int attach(Collection<?> entitiesOrIds, Map<String, ?> values) {
        return inTurn(links -> links.insertMissing(keys(entitiesOrIds), values));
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
        return inTurn(links -> links.replace(entitiesOrIds, values));
    }

    private <V> V inTurn(Function<PivotLinks, V> work) {
        OwnerLock.take(context, relation, owner);
        return locked(work);
    }

    /**
     * A locking read would also lock the gaps beside the owner's rows, and two owners that then insert there would deadlock.
     * So the work goes by the snapshot first. Only afterwards does a locking read check that, and if it was old the work is redone.
     */
    private <V> V locked(Function<PivotLinks, V> work) {
        if (!oldSnapshot) {
            return work.apply(this);
        }
        PivotLinks locking = new PivotLinks(context, relation, owner, ownerKey, true, true);
        try {
            return context.database.transactions().atomically(() -> {
                V result = work.apply(this);
                if (!counted().equals(locking.counted())) {
                    throw new OptimisticLockingFailureException("The snapshot is old.");
                }
                return result;
            });
        } catch (OptimisticLockingFailureException | DuplicateKeyException old) {
            return work.apply(locking);
        }
    }

    /** How many rows there are for each related key. */
    private Map<Object, Long> counted() {
        return read(rows(), relatedColumns()).stream().collect(Collectors.groupingBy(Keys::of, Collectors.counting()));
    }

    private RelationWriter.Synced replace(Collection<?> entitiesOrIds, Map<String, ?> values) {
        Map<Object, List<Object>> wanted = keys(entitiesOrIds);
        Route route = relation.route();
        Walk walk = new Walk(route, new Spec(context, route.target()), List.of("pivot", "related"), false);
        Map<Object, List<Object>> shown = byKey(read(
                walk.select.narrow(ownerPadding().matches(walk.start, ownerKey)), Keys.columns("related", far().to())));
        List<List<Object>> extra = shown.entrySet().stream()
                .filter(link -> !wanted.containsKey(link.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        int detached = changing(extra, Changes::delete);
        wanted.keySet().removeAll(shown.keySet());
        return new RelationWriter.Synced(insertMissing(wanted, values), detached);
    }

    private int insertMissing(Map<Object, List<Object>> wanted, Map<String, ?> values) {
        if (wanted.isEmpty()) {
            return 0;
        }
        Set<Object> linked = new HashSet<>(byKey(read(rows(), relatedColumns())).keySet());
        if (!linked.isEmpty()) {
            linked.addAll(spelledOtherwise(wanted.values().stream()
                    .filter(key ->
                            !linked.contains(Keys.of(key)) && key.stream().anyMatch(String.class::isInstance))
                    .toList()));
        }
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

    /** The text keys that the database's collation finds linked already. */
    private Set<Object> spelledOtherwise(List<List<Object>> keys) {
        return Keys.foundIn(context.database, rows().lock(current ? RowLock.SHARE : null), far().from(), keys);
    }

    private int changing(List<List<Object>> keys, ToIntFunction<Changes> change) {
        return References.among(
                        relatedColumns(),
                        keys.stream()
                                .flatMap(key -> relatedPadding().spellings(key).stream())
                                .toList())
                .stream()
                .mapToInt(some -> change.applyAsInt(new Changes(context.database, rows().narrow(some))))
                .sum();
    }

    private List<List<Object>> read(Select rows, List<Expr> columns) {
        Dialect dialect = context.database.dialect();
        ColumnReader[] readers = references().properties(far().to()).stream()
                .map(property -> property.cast().reader(dialect))
                .toArray(ColumnReader[]::new);
        Select select =
                rows.columns(columns.stream().map(Select.Item::new).toList()).lock(current ? RowLock.SHARE : null);
        return context.database.list(select, Row.reading(readers)).stream()
                .map(row -> relatedPadding().stripped(row.present()))
                .toList();
    }

    private Select rows() {
        String alias = near().table().alias();
        return Select.from(near().table())
                .narrow(ownerPadding().matches(Keys.columns(alias, near().to()), ownerKey))
                .narrow(Conditions.tupleEquals(
                        Keys.columns(alias, List.copyOf(near().fixed().keySet())),
                        new ArrayList<@Nullable Object>(near().fixed().values())));
    }

    private Map<Object, List<Object>> keys(Collection<?> entitiesOrIds) {
        return byKey(references().keys(entitiesOrIds, far().to()));
    }

    private static Map<Object, List<Object>> byKey(List<List<Object>> all) {
        Map<Object, List<Object>> keys = new LinkedHashMap<>();
        all.forEach(key -> keys.put(Keys.of(key), key));
        return keys;
    }

    private PaddedKeys ownerPadding() {
        return new PaddedKeys(context.database, relation.ownerKey());
    }

    private PaddedKeys relatedPadding() {
        return new PaddedKeys(context.database, references().properties(far().to()));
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
