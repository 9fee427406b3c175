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
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.LinkedCaseInsensitiveMap;

/** Reads one route's rows for many owners, and sorts them to their owners. */
final class RelatedRows {

    /**
     * A related row.
     *
     * @param rank its id, where Java does the sorting
     * @param before the same owner's row that was read before it
     */
    private record Link(
            long rank,
            Object entity,
            @Nullable Map<String, @Nullable Object> pivot,
            @Nullable Link before) {}

    private static final Comparator<Link> BY_ID = (first, second) -> Long.compare(first.rank(), second.rank());

    private final RelationModel relation;
    private final Owners owners;
    private final Route route;
    private final Spec spec;
    private final Layout layout;
    private final Spec.Reading reading;
    private final Function<Row, Object> maker;
    private final Dialect dialect;

    /** By the number of the owners' key. */
    private final @Nullable Link[] latest;

    private final long[] totals;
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
        this.reading = reading;
        this.maker = layout.maker(new Siblings(spec.context, reading));
        this.dialect = spec.context.database.dialect();
        this.latest = new Link[owners.keys().size()];
        this.totals = new long[latest.length];
        this.loaded = new Holder.Loaded[latest.length];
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
            rows = finish(number);
            loaded[number] = rows;
        }
        return rows;
    }

    private void fetchAll(OwnerBatch batch) {
        List<Expr> columns = layout.columns(batch.walk.target);
        int own = ownTag(batch, columns);
        boolean shared = own >= 0;
        List<Expr> all = Lists.concat(columns, shared ? batch.pivotColumns : Lists.plus(batch.pivotColumns, batch.tag));
        int tag = shared ? own : all.size() - 1;
        Select select =
                batch.rows.columns(all.stream().map(Select.Item::new).toList()).lock(spec.lock);
        for (Row row : read(
                sortedByDatabase && relation.isMany() ? select.orders(batch.walk.order(batch.walk.target)) : select,
                shared ? List.of() : List.of(batch.tagReader(dialect)))) {
            add(owners.number(batch.keyOf(row.get(tag))), row);
        }
    }

    private void fetchLimited(OwnerBatch batch) {
        List<Expr> columns = Lists.concat(layout.columns(batch.walk.target), batch.pivotColumns);
        OwnerLimit limit = OwnerLimit.of(batch, spec, relation.isMany(), ownTag(batch, columns));
        for (Row row : read(limit.select(columns), limit.readers(dialect))) {
            int number = owners.number(limit.key(row, columns.size()));
            if (number >= 0) {
                totals[number] = limit.total(row, columns.size());
            }
            if (limit.isOnPage(row, columns.size())) {
                add(number, row);
            }
        }
    }

    /** The tag is usually one of the entity's own columns, and need not travel twice. This is its place, or -1. */
    private int ownTag(OwnerBatch batch, List<Expr> columns) {
        int place = columns.indexOf(batch.tag);
        return layout.reads(place, batch.tagType()) ? place : -1;
    }

    /** Reads the entity's columns, then the pivot's, then some more. */
    private List<Row> read(Select select, List<ColumnReader> more) {
        List<ColumnReader> readers = new ArrayList<>(Arrays.asList(layout.readers()));
        route.pivotColumns().forEach(column -> readers.add(dialect.readers().natural()));
        readers.addAll(more);
        List<Row> rows =
                spec.context.rows.read(select, readers.toArray(ColumnReader[]::new), spec.type, reading.remember());
        entities.ensureCapacity(entities.size() + rows.size());
        return rows;
    }

    private Holder.Loaded finish(int number) {
        Link last = latest[number];
        boolean counted = spec.isSliced() && relation.isMany();
        if (last != null && last.before() == null && last.pivot() == null && !counted) {
            return new Holder.Loaded(List.of(last.entity()), List.of(), 1, spec.limit, spec.offset);
        }
        Link[] links = inOrder(last);
        Object[] items = new Object[links.length];
        List<Map<String, @Nullable Object>> pivots = route.pivotColumns().isEmpty() ? List.of() : new ArrayList<>();
        // A pivot table may link two rows twice. Sorted by id, the repeats are neighbours.
        Set<Object> seen = sortedByDatabase && relation.kind() == RelationModel.Kind.PIVOT
                ? Collections.newSetFromMap(new IdentityHashMap<>(links.length))
                : null;
        int count = 0;
        for (Link link : links) {
            if (seen != null ? seen.add(link.entity()) : count == 0 || items[count - 1] != link.entity()) {
                items[count++] = link.entity();
                if (link.pivot() != null) {
                    pivots.add(link.pivot());
                }
            }
        }
        long total = !counted ? count : spec.withoutTotal ? -1 : totals[number];
        return new Holder.Loaded(
                List.of(count == items.length ? items : Arrays.copyOf(items, count)),
                pivots,
                total,
                spec.limit,
                spec.offset);
    }

    private Link[] inOrder(@Nullable Link last) {
        int size = 0;
        for (Link link = last; link != null; link = link.before()) {
            size++;
        }
        Link[] links = new Link[size];
        for (Link link = last; link != null; link = link.before()) {
            links[--size] = link;
        }
        if (!sortedByDatabase) {
            Arrays.sort(links, BY_ID);
        }
        return links;
    }

    /** A row whose key Java and the database compare differently has no number, and belongs to no owner. */
    private void add(int number, Row row) {
        if (number >= 0) {
            latest[number] = link(row, latest[number]);
        }
    }

    private Link link(Row row, @Nullable Link before) {
        Object id = layout.id(row);
        long rank = sortedByDatabase ? 0 : (Long) id;
        Object entity = route.hops().size() > 1 ? byId.get(id) : null;
        if (entity == null) {
            entity = maker.apply(row);
            entities.add(entity);
            if (route.hops().size() > 1) {
                byId.put(id, entity);
            }
        }
        if (route.pivotColumns().isEmpty()) {
            return new Link(rank, entity, null, before);
        }
        Map<String, @Nullable Object> pivot = new LinkedCaseInsensitiveMap<@Nullable Object>(
                route.pivotColumns().size(), Locale.ROOT);
        for (String column : route.pivotColumns()) {
            pivot.put(column, row.get(layout.readers().length + pivot.size()));
        }
        return new Link(rank, entity, Collections.unmodifiableMap(pivot), before);
    }

    private static boolean isWhole(Class<?> type) {
        return type == Long.class || type == Integer.class;
    }
}
