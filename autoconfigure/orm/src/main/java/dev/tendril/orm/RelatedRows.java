package dev.tendril.orm;

import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.LinkedCaseInsensitiveMap;

/** Reads one route's rows for many owners, and sorts them to their owners. */
final class RelatedRows {

    private record Link(Object id, Object entity, @Nullable Map<String, @Nullable Object> pivot) {}

    /** The rows of one owner's key. */
    private static final class Bucket {
        final List<Link> links = new ArrayList<>(4);
        long total = -1;
    }

    private static final Comparator<Link> BY_ID =
            (first, second) -> Long.compare((Long) first.id(), (Long) second.id());

    private final RelationModel relation;
    private final Owners owners;
    private final Route route;
    private final Spec spec;
    private final Layout layout;
    private final Siblings siblings;
    private final Dialect dialect;
    private final @Nullable Bucket[] buckets;
    private final Holder.@Nullable Loaded[] loaded;
    private final Map<Object, Object> byId = new HashMap<>();
    private final ArrayList<Object> entities = new ArrayList<>();
    private boolean sortedByDatabase;

    RelatedRows(RelationModel relation, Owners owners, Spec spec, Spec.Reading reading) {
        this.relation = relation;
        this.owners = owners;
        this.route = owners.route;
        this.spec = spec;
        this.layout = Layout.of(spec);
        this.siblings = new Siblings(spec.context, reading);
        this.dialect = spec.context.database.dialect();
        this.buckets = new Bucket[owners.keys().size()];
        this.loaded = new Holder.Loaded[buckets.length];
        if (spec.lock != null
                && (spec.isSliced() || route.picks() || route.hops().size() > 1)) {
            throw new InvalidQueryException("The rows of " + relation
                    + " cannot be locked while loading. Lock them with a query of their own.");
        }
    }

    void fetch(List<List<Object>> keys) {
        // With conditions, a to-one relation is still its first row or nothing. Without, a limit finds that row faster.
        boolean pick = route.picks() && !spec.where.isEmpty();
        boolean limited = spec.isSliced() || (route.picks() && !pick);
        OwnerBatch batch =
                new OwnerBatch(route, spec, keys, pick, !limited && relation.kind() == RelationModel.Kind.PIVOT);
        List<Property> id = spec.type.key();
        sortedByDatabase = limited
                || !batch.walk.askedOrder().isEmpty()
                || id.size() > 1
                || !isWhole(id.get(0).cast().storedType());
        if (limited) {
            fetchLimited(batch);
        } else {
            fetchAll(batch);
        }
    }

    /** Every entity that was read, once. */
    List<Object> entities() {
        return entities;
    }

    /** The rows for the owners' key with this number. */
    Holder.Loaded of(int number) {
        Holder.Loaded rows = loaded[number];
        if (rows == null) {
            rows = finish(bucket(number));
            loaded[number] = rows;
        }
        return rows;
    }

    private void fetchAll(OwnerBatch batch) {
        List<Expr> columns = layout.columns(batch.walk.target);
        // The tag is usually one of the entity's own columns, and need not travel twice.
        int own = columns.indexOf(batch.tag);
        boolean shared = own >= 0 && layout.storedType(own) == batch.tagType();
        List<Expr> all = Lists.concat(columns, shared ? batch.pivotColumns : Lists.plus(batch.pivotColumns, batch.tag));
        int tag = shared ? own : all.size() - 1;
        Select select =
                batch.rows.columns(all.stream().map(Select.Item::new).toList()).lock(spec.lock);
        for (Row row : read(
                sortedByDatabase && relation.isMany() ? select.orders(batch.walk.order(batch.walk.target)) : select,
                shared ? List.of() : List.of(batch.tagReader(dialect)))) {
            bucket(owners.number(batch.keyOf(row.get(tag)))).links.add(link(row));
        }
    }

    private void fetchLimited(OwnerBatch batch) {
        List<Expr> columns = Lists.concat(layout.columns(batch.walk.target), batch.pivotColumns);
        OwnerLimit limit = OwnerLimit.of(batch, spec, relation.isMany());
        for (Row row : read(limit.select(columns), limit.readers(dialect))) {
            Bucket bucket = bucket(owners.number(limit.key(row, columns.size())));
            bucket.total = limit.total(row, columns.size());
            if (limit.isOnPage(row, columns.size())) {
                bucket.links.add(link(row));
            }
        }
    }

    /** Reads the entity's columns, then the pivot's, then some more. */
    private List<Row> read(Select select, List<ColumnReader> more) {
        List<ColumnReader> readers = new ArrayList<>(Arrays.asList(layout.readers()));
        route.pivotColumns().forEach(column -> readers.add(dialect.values()::read));
        readers.addAll(more);
        List<Row> rows = spec.context.rows.read(
                select, readers.toArray(ColumnReader[]::new), spec.type, siblings.reading.remember());
        entities.ensureCapacity(entities.size() + rows.size());
        return rows;
    }

    /** A row whose key Java and the database compare differently belongs to no owner. */
    private Bucket bucket(int number) {
        Bucket bucket = number < 0 ? null : buckets[number];
        if (bucket == null) {
            bucket = new Bucket();
            if (number >= 0) {
                buckets[number] = bucket;
            }
        }
        return bucket;
    }

    private Holder.Loaded finish(Bucket bucket) {
        List<Link> links = bucket.links;
        if (!sortedByDatabase && links.size() > 1) {
            links.sort(BY_ID);
        }
        Object[] items = new Object[links.size()];
        List<Map<String, @Nullable Object>> pivots = route.pivotColumns().isEmpty() ? List.of() : new ArrayList<>();
        // A pivot table may link two rows twice. Sorted by id, the repeats are neighbours.
        Set<Object> seen = sortedByDatabase && relation.kind() == RelationModel.Kind.PIVOT ? new HashSet<>() : null;
        int count = 0;
        for (Link link : links) {
            if (seen != null ? seen.add(link.id()) : count == 0 || items[count - 1] != link.entity()) {
                items[count++] = link.entity();
                if (link.pivot() != null) {
                    pivots.add(link.pivot());
                }
            }
        }
        long total = spec.isSliced() && relation.isMany() ? spec.withoutTotal ? -1 : Math.max(0, bucket.total) : count;
        return new Holder.Loaded(
                List.of(count == items.length ? items : Arrays.copyOf(items, count)),
                pivots,
                total,
                spec.limit,
                spec.offset);
    }

    private Link link(Row row) {
        Object id = layout.id(row);
        Object entity = route.hops().size() > 1 ? byId.get(id) : null;
        if (entity == null) {
            entity = layout.entity(row, siblings);
            entities.add(entity);
            if (route.hops().size() > 1) {
                byId.put(id, entity);
            }
        }
        if (route.pivotColumns().isEmpty()) {
            return new Link(id, entity, null);
        }
        Map<String, @Nullable Object> pivot = new LinkedCaseInsensitiveMap<@Nullable Object>(
                route.pivotColumns().size(), Locale.ROOT);
        for (String column : route.pivotColumns()) {
            pivot.put(column, row.get(layout.readers().length + pivot.size()));
        }
        return new Link(id, entity, Collections.unmodifiableMap(pivot));
    }

    private static boolean isWhole(Class<?> type) {
        return type == Long.class || type == Integer.class;
    }
}
