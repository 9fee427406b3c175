package dev.tendril.orm;

import dev.tendril.orm.internal.Cast;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.KeysetPage;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.jdbc.Keyset;
import dev.tendril.sql.internal.jdbc.RowStream;
import dev.tendril.sql.internal.jdbc.Summaries;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Order;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.support.PageableExecutionUtils;

/** Runs an entity query: its own SELECT, then its eager loads. */
record Reader<T>(Spec spec) {

    private static final int STREAM_BATCH = 1000;

    /** A query on the rows that a route reaches from one key. */
    static Spec related(OrmContext context, Route route, @Nullable List<Object> key) {
        Spec declared = Walk.declared(route, new Spec(context, route.target()));
        return declared.visibility().loadingAlso(declared).edit(copy -> copy.owner = new Spec.Owner(route, key));
    }

    /** The query's conditions, order and limit on its table, with no select list. */
    Select select() {
        String alias = spec.type.table().alias();
        Expr.Chain conditions = spec.conditions();
        List<Order> orders = spec.orders;
        if (spec.owner != null) {
            conditions = conditions.narrow(Subqueries.belongsTo(spec.owner, spec));
            orders = Lists.concat(
                    orders,
                    Walk.inner(spec.owner.route(), spec.visibility(), () -> alias, false)
                            .askedOrder());
            orders = orders.isEmpty() ? orderById() : orders;
        } else if (!spec.pivotWhere.isEmpty()) {
            throw new InvalidQueryException("wherePivot needs a query on a relation that ends in a pivot table.");
        }
        return new Select(
                List.of(),
                false,
                List.of(),
                spec.type.table(),
                List.of(),
                conditions.isEmpty() ? conditions : Expr.Chain.EMPTY.add(false, new Expr.Within(alias, conditions)),
                List.of(),
                Expr.Chain.EMPTY,
                orders.isEmpty()
                        ? orders
                        : orders.stream()
                                .map(order -> order.on(own(order.expression())))
                                .toList(),
                spec.limit,
                spec.offset,
                spec.lock);
    }

    List<T> get() {
        return fetch(select());
    }

    Optional<T> first() {
        List<T> found = fetch(select().atMost(1));
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
    }

    Optional<T> find(Object id) {
        List<@Nullable Object> key;
        try {
            key = spec.type.keyValues(id);
        } catch (InvalidInputException notAnId) {
            return Optional.empty();
        }
        List<T> found = Lookup.serves(spec) && !key.contains(null)
                ? lookUp(key)
                : having(key).get();
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
    }

    long count() {
        return count(select());
    }

    boolean exists() {
        return !read(select().only(Expr.ONE).orders(List.of()).atMost(1), new Cast(Long.class, null, null))
                .isEmpty();
    }

    <V> List<@Nullable V> values(String name, Class<V> type) {
        Paths.Term term = Paths.term(spec, name);
        return read(select().only(own(term.expression())), cast(term, type)).stream()
                .<@Nullable V>map(value -> as(value, type))
                .toList();
    }

    <V> Optional<V> aggregate(String function, String name, Class<V> type) {
        Paths.Term term = Paths.sortable(spec, name);
        Select values = rowsOf(select())
                .columns(List.of(new Select.Item(own(term.expression()), "v")))
                .nested("measured");
        Cast cast = function.startsWith("m") ? cast(term, type) : new Cast(type, null, null);
        return Optional.ofNullable(as(
                read(values.only(new Expr.Aggregate(function, false, new Expr.Column(null, "v"))), cast)
                        .get(0),
                type));
    }

    /** Pages end in the id, or rows that tie could appear on two of them. */
    Page<T> paginate(Pageable pageable) {
        List<Order> sort = Order.of(
                pageable.getSort(), name -> own(Paths.sortable(spec, name).expression()));
        Select all = select().slice(-1, 0);
        List<Order> given = Lists.concat(sort, all.orders());
        List<Order> ties = orderById().stream()
                .filter(id -> given.stream().noneMatch(order -> order.sortKey().equals(id.expression())))
                .toList();
        Select sorted = all.orders(Lists.concat(given, ties));
        List<T> content =
                fetch(pageable.isPaged() ? sorted.slice(pageable.getPageSize(), pageable.getOffset()) : sorted);
        return PageableExecutionUtils.getPage(content, pageable, () -> count(all.lock(null)));
    }

    KeysetPage<T> paginateAfter(@Nullable String cursor, int size) {
        Layout layout = Layout.of(spec);
        KeysetPage<Row> page = keyset(layout).page(size, cursor, Row.reading(layout.readers()), layout::shows);
        return new KeysetPage<>(entities(layout, page.items()), page.next());
    }

    void chunk(int size, Consumer<List<T>> action) {
        Layout layout = Layout.of(spec);
        keyset(layout).chunk(size, Row.reading(layout.readers()), rows -> action.accept(entities(layout, rows)));
    }

    /** Rows arrive in batches, each of which is one result for eager and lazy loading. */
    Stream<T> stream() {
        Layout layout = Layout.of(spec);
        return RowStream.open(
                spec.context.database,
                select().columns(layout.items()),
                Row.reading(layout.readers()),
                STREAM_BATCH,
                rows -> spec.allIncludes().isEmpty()
                        ? entities(layout, rows)
                        : spec.context.database.transactions().readingOnOneConnection(() -> entities(layout, rows)));
    }

    private Reader<T> having(List<@Nullable Object> key) {
        return new Reader<>(spec.narrow(Conditions.tupleEquals(Keys.columns(spec.type.key()), key)));
    }

    private List<T> lookUp(List<@Nullable Object> key) {
        Layout layout = spec.context.wholeLayout(spec.type);
        Sql sql = Lookup.sql(spec, key, () -> having(key).select().columns(layout.items()));
        return entities(layout, spec.context.database.read(sql, Row.reading(layout.readers())));
    }

    private Keyset keyset(Layout layout) {
        return new Keyset(spec.context.database, select().columns(layout.items()), Keys.columns(spec.type.key()));
    }

    private List<T> fetch(Select select) {
        Layout layout = Layout.of(spec);
        return entities(
                layout,
                spec.context.rows.read(
                        select.columns(layout.items()), layout.readers(), spec.type, spec.reading.remember()));
    }

    @SuppressWarnings("unchecked") // The layout is that of T.
    private List<T> entities(Layout layout, List<Row> rows) {
        Function<Row, Object> maker = layout.maker(new Siblings(spec.context, spec.reading));
        List<Object> entities = new ArrayList<>(rows.size());
        for (Row row : rows) {
            entities.add(maker.apply(row));
        }
        new Loader(spec.context, spec.reading).eager(spec, entities);
        return (List<T>) entities;
    }

    private long count(Select select) {
        Select rows = rowsOf(select);
        Select counted = rows.isSliced() || rows.lock() != null
                ? rows.columns(List.of(new Select.Item(Expr.ONE, "one"))).nested("counted")
                : rows;
        return (Long) Objects.requireNonNull(
                read(counted.only(Expr.COUNT), new Cast(Long.class, null, null)).get(0));
    }

    private List<@Nullable Object> read(Select select, Cast cast) {
        ColumnReader[] readers = {cast.reader(spec.context.database.dialect())};
        List<@Nullable Object> values = new ArrayList<>();
        spec.context
                .rows
                .read(select, readers, spec.type, spec.lock == null ? spec.reading.remember() : null)
                .forEach(row -> values.add(cast.fromStored(row.get(0))));
        return values;
    }

    private List<Order> orderById() {
        return spec.type.key().stream()
                .map(part -> new Order(part.column(), false))
                .toList();
    }

    private Expr own(Expr expression) {
        return expression instanceof Expr.Column
                ? expression
                : new Expr.Within(spec.type.table().alias(), expression);
    }

    private Select rowsOf(Select select) {
        return Summaries.rowsOf(spec.context.database, select);
    }

    private static Cast cast(Paths.Term term, Class<?> type) {
        return term.property() != null ? term.property().cast() : new Cast(type, null, null);
    }

    private static <V> @Nullable V as(@Nullable Object value, Class<V> type) {
        return value == null
                ? null
                : DefaultConversionService.getSharedInstance().convert(value, type);
    }
}
