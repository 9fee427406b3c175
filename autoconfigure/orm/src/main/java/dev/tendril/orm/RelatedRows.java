package dev.tendril.orm;

import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Order;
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
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.LinkedCaseInsensitiveMap;

/**
 * Reads one route's rows for many owners, and sorts them to their owners. A limit counts for each owner:
 *
 * <pre>
 * select * from (select ..., row_number() over (partition by post_id order by ...) as position from comments
 *                where post_id in (...)) ranked where position &lt;= 3
 * </pre>
 */
final class RelatedRows {

    private record Link(Object id, Object entity, @Nullable Map<String, @Nullable Object> pivot) {}

    private static final class Bucket {

        final List<Link> links = new ArrayList<>(2);
        long total = -1;
    }

    private final RelationModel relation;
    private final Route route;
    private final Spec spec;
    private final Layout layout;
    private final Siblings siblings;
    private final Dialect dialect;
    private final Map<Object, Bucket> buckets = new HashMap<>();
    private final Map<Object, Object> byId = new HashMap<>();
    private final List<Object> entities = new ArrayList<>();
    private boolean sortedByDatabase;

    RelatedRows(RelationModel relation, Route route, Spec spec, Spec.Reading reading) {
        this.relation = relation;
        this.route = route;
        this.spec = spec;
        this.layout = Layout.of(spec);
        this.siblings = new Siblings(spec.context, reading);
        this.dialect = spec.context.database.dialect();
        if (spec.lock != null
                && (spec.isSliced() || route.picks() || route.hops().size() > 1)) {
            throw new InvalidQueryException("The rows of " + relation
                    + " cannot be locked while loading. Lock them with a query of their own.");
        }
    }

    void fetch(List<List<Object>> keys) {
        // With conditions, a to-one relation is still its first row or nothing. Without, ranking finds that row faster.
        boolean pick = route.picks() && !spec.where.isEmpty();
        boolean ranked = spec.isSliced() || (route.picks() && !pick);
        OwnerBatch batch =
                new OwnerBatch(route, spec, keys, pick, !ranked && relation.kind() == RelationModel.Kind.PIVOT);
        String alias = batch.walk.target;
        List<Expr> columns = Lists.concat(Lists.plus(layout.columns(alias), batch.tag), batch.pivotColumns);
        List<ColumnReader> readers = new ArrayList<>(Arrays.asList(layout.readers()));
        readers.add(batch.tagReader(dialect));
        batch.pivotColumns.forEach(column -> readers.add(dialect.values()::read));
        List<Property> id = spec.type.key();
        sortedByDatabase = ranked
                || !batch.walk.askedOrder().isEmpty()
                || id.size() > 1
                || !isWhole(id.get(0).cast().storedType());
        Select select;
        if (ranked) {
            select = ranked(batch, columns);
            readers.addAll(Collections.nCopies(2, dialect.values().reader(Long.class)));
        } else {
            select = batch.rows
                    .columns(columns.stream().map(Select.Item::new).toList())
                    .lock(spec.lock);
            select = sortedByDatabase && relation.isMany() ? select.orders(batch.walk.order(alias)) : select;
        }
        for (Row row : spec.context.rows.read(
                select, readers.toArray(ColumnReader[]::new), spec.type, siblings.reading.remember())) {
            Bucket bucket = buckets.computeIfAbsent(batch.keyOf(row.get(layout.readers().length)), key -> new Bucket());
            if (ranked) {
                bucket.total = (Long) Objects.requireNonNull(row.get(columns.size() + 1));
            }
            if (!ranked || isOnPage((Long) Objects.requireNonNull(row.get(columns.size())))) {
                bucket.links.add(link(row));
            }
        }
    }

    /** Every entity that was read, once. */
    List<Object> entities() {
        return entities;
    }

    Holder.Loaded of(Object key) {
        Bucket bucket = buckets.get(key);
        if (bucket == null) {
            return new Holder.Loaded(List.of(), List.of(), 0, spec.limit, spec.offset);
        }
        List<Link> links = bucket.links;
        if (!sortedByDatabase) {
            links.sort(Comparator.comparingLong(link -> (Long) link.id()));
        }
        Set<Object> seen = relation.kind() == RelationModel.Kind.PIVOT ? new HashSet<>() : null;
        List<Object> items = new ArrayList<>(links.size());
        List<Map<String, @Nullable Object>> pivots = new ArrayList<>(0);
        for (Link link : links) {
            if (seen == null || seen.add(link.id())) {
                items.add(link.entity());
                if (link.pivot() != null) {
                    pivots.add(link.pivot());
                }
            }
        }
        long total = bucket.total >= 0 && relation.isMany() ? bucket.total : items.size();
        return new Holder.Loaded(Collections.unmodifiableList(items), pivots, total, spec.limit, spec.offset);
    }

    /** Each owner's first row comes along even when it is not on the page, since it carries the total. */
    private Select ranked(OwnerBatch batch, List<Expr> columns) {
        List<Expr> all = Lists.concat(
                columns,
                List.of(
                        new Expr.Window("row_number()", List.of(batch.tag), batch.walk.order(batch.walk.target)),
                        new Expr.Window("count(*)", List.of(batch.tag), List.of())));
        Expr position = new Expr.Column(null, "c" + columns.size());
        Expr.Chain onPage =
                Expr.Chain.EMPTY.narrow(new Expr.Binary(position, "<=", new Expr.Value(Math.max(1, last()))));
        if (spec.offset > 0) {
            onPage = onPage.narrow(Conditions.any(List.of(
                    new Expr.Binary(position, ">", new Expr.Value(spec.offset)), Conditions.equal(position, 1))));
        }
        return batch.rows
                .columns(OwnerBatch.numbered(all))
                .nested("ranked")
                .where(onPage)
                .orders(List.of(new Order(position, false)));
    }

    private boolean isOnPage(long position) {
        return position > spec.offset && position <= last();
    }

    private long last() {
        long limit = relation.isMany() ? spec.limit : spec.limit == 0 ? 0 : 1;
        return limit < 0 || limit > Long.MAX_VALUE - spec.offset ? Long.MAX_VALUE : spec.offset + limit;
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
            pivot.put(column, row.get(layout.readers().length + 1 + pivot.size()));
        }
        return new Link(id, entity, Collections.unmodifiableMap(pivot));
    }

    private static boolean isWhole(Class<?> type) {
        return type == Long.class || type == Integer.class;
    }
}
