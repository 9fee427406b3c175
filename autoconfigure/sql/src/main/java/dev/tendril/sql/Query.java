package dev.tendril.sql;

import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.jdbc.Batch;
import dev.tendril.sql.internal.jdbc.Changes;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.jdbc.Inserts;
import dev.tendril.sql.internal.jdbc.RecordRows;
import dev.tendril.sql.internal.jdbc.RowMappers;
import dev.tendril.sql.internal.jdbc.Summaries;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Order;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import dev.tendril.sql.internal.tree.SqlText;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.lang.CheckReturnValue;

/**
 * An immutable query: each call returns a new one, so it can be kept, shared and extended. Values are always bound,
 * and names, operators and directions are checked and quoted. Only the raw methods take SQL.
 *
 * <p>A row as a map keeps column order and finds its keys in any letter case.
 */
public final class Query extends Filter<Query> {

    private final Database database;
    private final Select select;
    private final List<Expr> key;

    Query(Database database, Select select, List<Expr> key) {
        this.database = database;
        this.select = select;
        this.key = key;
    }

    /** Replaces the select list. An entry is a column, {@code table.*} or an aggregate of a column, with an optional {@code as alias}. */
    @CheckReturnValue
    public Query select(String... columns) {
        return changed(select.columns(Names.items(columns)));
    }

    /** Adds to the select list, which is {@code *} until something is selected. */
    @CheckReturnValue
    public Query addSelect(String... columns) {
        return changed(select.plusColumns(Names.items(columns)));
    }

    /** Adds SQL to what has been selected so far. With no earlier {@code select}, it is the only entry. */
    @CheckReturnValue
    public Query selectRaw(String sql, @Nullable Object... bindings) {
        Function<String, Expr> raw = text -> Raw.of(text, bindings).fragment();
        Select.Item item =
                SqlText.splitAtCommas(sql).size() > 1 ? new Select.Item(raw.apply(sql)) : Names.item(sql, raw);
        return changed(select.columns(Lists.plus(select.columns(), item)));
    }

    /** Adds a subquery's one value to the select list. */
    @CheckReturnValue
    public Query addSubselect(String alias, Query subquery) {
        return changed(
                select.plusColumns(List.of(new Select.Item(new Expr.Subquery(subquery.select), Names.simple(alias)))));
    }

    @CheckReturnValue
    public Query distinct() {
        return changed(select.distinct(true));
    }

    @CheckReturnValue
    public Query join(String table, String first, String second) {
        return join(table, first, "=", second);
    }

    @CheckReturnValue
    public Query join(String table, String first, String operator, String second) {
        return join(table, join -> join.on(first, operator, second));
    }

    @CheckReturnValue
    public Query join(String table, UnaryOperator<Join> on) {
        return joined("inner", Names.table(table), on);
    }

    @CheckReturnValue
    public Query join(Query subquery, String alias, UnaryOperator<Join> on) {
        return joined("inner", subquery.derived(alias), on);
    }

    @CheckReturnValue
    public Query leftJoin(String table, String first, String second) {
        return leftJoin(table, first, "=", second);
    }

    @CheckReturnValue
    public Query leftJoin(String table, String first, String operator, String second) {
        return leftJoin(table, join -> join.on(first, operator, second));
    }

    @CheckReturnValue
    public Query leftJoin(String table, UnaryOperator<Join> on) {
        return joined("left", Names.table(table), on);
    }

    @CheckReturnValue
    public Query leftJoin(Query subquery, String alias, UnaryOperator<Join> on) {
        return joined("left", subquery.derived(alias), on);
    }

    @CheckReturnValue
    public Query rightJoin(String table, String first, String second) {
        return rightJoin(table, first, "=", second);
    }

    @CheckReturnValue
    public Query rightJoin(String table, String first, String operator, String second) {
        return rightJoin(table, join -> join.on(first, operator, second));
    }

    @CheckReturnValue
    public Query rightJoin(String table, UnaryOperator<Join> on) {
        return joined("right", Names.table(table), on);
    }

    @CheckReturnValue
    public Query rightJoin(Query subquery, String alias, UnaryOperator<Join> on) {
        return joined("right", subquery.derived(alias), on);
    }

    @CheckReturnValue
    public Query crossJoin(String table) {
        return joined("cross", Names.table(table), UnaryOperator.identity());
    }

    @CheckReturnValue
    public Query crossJoin(Query subquery, String alias) {
        return joined("cross", subquery.derived(alias), UnaryOperator.identity());
    }

    /** The distinct rows of both queries. Conditions, order and limits added afterwards apply to the whole. */
    @CheckReturnValue
    public Query union(Query other) {
        return changed(select.union(other.select, false));
    }

    @CheckReturnValue
    public Query unionAll(Query other) {
        return changed(select.union(other.select, true));
    }

    /** Names a common table expression, which this query and its subqueries may use as a table. */
    @CheckReturnValue
    public Query with(String name, Query definition) {
        return withCte(new Select.Cte(Names.simple(name), List.of(), definition.select));
    }

    /** Names a recursive common table expression: a union of a starting query and one that joins the name itself. */
    @CheckReturnValue
    public Query withRecursive(String name, List<String> columns, Query definition) {
        if (columns.isEmpty()) {
            throw new InvalidQueryException("A recursive expression needs the names of its columns.");
        }
        return withCte(new Select.Cte(Names.simple(name), simple(columns), definition.select));
    }

    @CheckReturnValue
    public Query groupBy(String... columns) {
        return changed(select.groups(Lists.concat(select.groups(), columnsOf(columns))));
    }

    /** The term is a grouped column, an alias, or an aggregate such as {@code count(*)}. */
    @CheckReturnValue
    public Query having(String term, String operator, @Nullable Object value) {
        return changed(select.having(
                select.having().add(false, Conditions.compare(Names.term(term), operator, operand(term, value)))));
    }

    @CheckReturnValue
    public Query orHaving(String term, String operator, @Nullable Object value) {
        return changed(select.having(
                select.having().add(true, Conditions.compare(Names.term(term), operator, operand(term, value)))));
    }

    @CheckReturnValue
    public Query havingRaw(String sql, @Nullable Object... bindings) {
        return changed(
                select.having(select.having().add(false, Raw.of(sql, bindings).fragment())));
    }

    /** A column, or a list such as {@code email|desc,username}. It is safe to pass a request parameter. */
    @CheckReturnValue
    public Query orderBy(String columns) {
        return orderBy(columns, "asc");
    }

    /** The direction, {@code asc} or {@code desc}, is for the terms that do not state their own. */
    @CheckReturnValue
    public Query orderBy(String columns, String direction) {
        return ordered(Order.parse(columns, direction, Names::column));
    }

    @CheckReturnValue
    public Query orderBy(Sort sort) {
        return ordered(Order.of(sort, Names::column));
    }

    @CheckReturnValue
    public Query orderByDesc(String columns) {
        return orderBy(columns, "desc");
    }

    @CheckReturnValue
    public Query orderByRaw(String sql, @Nullable Object... bindings) {
        return ordered(List.of(new Order(Raw.of(sql, bindings).fragment(), false)));
    }

    @CheckReturnValue
    public Query limit(long rows) {
        return changed(select.slice(Select.atLeast(0, rows, "limit"), select.offset()));
    }

    @CheckReturnValue
    public Query offset(long rows) {
        return changed(select.slice(select.limit(), Select.atLeast(0, rows, "offset")));
    }

    /** Pages count from 1. */
    @CheckReturnValue
    public Query forPage(int page, int perPage) {
        return limit(perPage).offset((Select.atLeast(1, page, "page") - 1) * perPage);
    }

    @CheckReturnValue
    public Query lockForUpdate() {
        return lock(RowLock.UPDATE);
    }

    /** Locks the rows that are read. It needs a transaction. */
    @CheckReturnValue
    public Query lock(RowLock lock) {
        return changed(select.lock(lock));
    }

    /** Names the columns that tell rows apart for chunks and keyset pages, where there is no primary key to do it. */
    @CheckReturnValue
    public Query keyedBy(String... columns) {
        return new Query(database, select, columnsOf(columns));
    }

    /** Reads rows as records, matching components with columns whatever their letter case and underscores. */
    @CheckReturnValue
    public <T extends Record> Results<T> as(Class<T> type) {
        return new Results<>(database, select, key, new RecordRows<>(database.dialect(), type));
    }

    @CheckReturnValue
    public <T> Results<T> as(RowMapper<T> mapper) {
        return new Results<>(database, select, key, Rows.ofApplication(mapper));
    }

    public List<Map<String, @Nullable Object>> get() {
        return maps().get();
    }

    public <T extends Record> List<T> get(Class<T> type) {
        return as(type).get();
    }

    public <T> List<T> get(RowMapper<T> mapper) {
        return as(mapper).get();
    }

    public Optional<Map<String, @Nullable Object>> first() {
        return maps().first();
    }

    /** See {@link Results#firstOrFail}. */
    public Map<String, @Nullable Object> firstOrFail() {
        return maps().firstOrFail();
    }

    /** See {@link Results#paginate}. */
    public Page<Map<String, @Nullable Object>> paginate(Pageable pageable) {
        return maps().paginate(pageable);
    }

    /** See {@link Results#paginateAfter}. */
    public KeysetPage<Map<String, @Nullable Object>> paginateAfter(@Nullable String cursor, int size) {
        return maps().paginateAfter(cursor, size);
    }

    /** See {@link Results#chunk}. */
    public void chunk(int size, Consumer<List<Map<String, @Nullable Object>>> action) {
        maps().chunk(size, action);
    }

    /** See {@link Results#stream}. */
    public Stream<Map<String, @Nullable Object>> stream() {
        return maps().stream();
    }

    /** One column of the first row; empty if there is no row or the value is null. */
    public <T> Optional<T> value(String column, Class<T> type) {
        return Summaries.first(changed(select.atMost(1)).values(column, type));
    }

    /** One column of every row. */
    public <T> List<@Nullable T> values(String column, Class<T> type) {
        return summaries().values(Names.term(column), type);
    }

    public boolean exists() {
        return summaries().exists();
    }

    /** The number of rows that {@link #get()} would return. */
    public long count() {
        return summaries().count();
    }

    public <T> Optional<T> min(String column, Class<T> type) {
        return summaries().aggregate("min", Names.column(column), type);
    }

    public <T> Optional<T> max(String column, Class<T> type) {
        return summaries().aggregate("max", Names.column(column), type);
    }

    /** Zero if there are no rows. */
    public BigDecimal sum(String column) {
        return summaries()
                .aggregate("sum", Names.column(column), BigDecimal.class)
                .orElse(BigDecimal.ZERO);
    }

    public Optional<BigDecimal> avg(String column) {
        return summaries().aggregate("avg", Names.column(column), BigDecimal.class);
    }

    /** The names of the result's columns, found without reading a row. */
    public List<String> columnList() {
        return summaries().labels();
    }

    public int insert(Map<String, ?> row) {
        return insert(List.of(row));
    }

    /** Inserts all the rows or none, in few statements. A row that leaves a column out gets its default. */
    public int insert(List<? extends Map<String, ?>> rows) {
        return inserts().insert(batches(rows));
    }

    /** Inserts a row and returns its generated numeric key. */
    public long insertGetId(Map<String, ?> row) {
        return insertGetIds(List.of(row)).get(0);
    }

    /** Inserts rows and returns their generated numeric keys, in the same order. For other keys, use {@link #returning}. */
    public List<Long> insertGetIds(List<? extends Map<String, ?>> rows) {
        return inserts().numericKeys(batches(rows));
    }

    public int insertIgnore(Map<String, ?> row) {
        return insertIgnore(List.of(row));
    }

    /** Skips rows that collide with a unique key, and counts the rest. Any other failure is still one. */
    public int insertIgnore(List<? extends Map<String, ?>> rows) {
        return inserts().ignoringDuplicates(batches(rows));
    }

    /** Inserts the rows of another query into the given columns. */
    public int insertUsing(List<String> columns, Query source) {
        return inserts().using(simple(columns), source.select);
    }

    /** Makes the next write return these columns, or all for {@code *}. */
    @CheckReturnValue
    public Returning returning(String... columns) {
        List<String> names = Arrays.stream(columns)
                .map(name -> name.equals("*") ? name : Names.simple(name))
                .toList();
        return new Returning(database, this, names.isEmpty() ? List.of("*") : names);
    }

    /** Sets columns on the matching rows, and counts them. */
    public int update(Map<String, ?> values) {
        return changes().update(assignments(values));
    }

    public int increment(String column) {
        return increment(column, 1);
    }

    /** Adds to a column inside the database, so concurrent calls lose nothing. */
    public int increment(String column, Number amount) {
        return changes().adjust(Names.simple(column), "+", amount);
    }

    public int decrement(String column) {
        return decrement(column, 1);
    }

    public int decrement(String column, Number amount) {
        return changes().adjust(Names.simple(column), "-", amount);
    }

    /** Sets the values on the rows that match, or else inserts a row with both maps. True if it inserted. */
    public boolean updateOrInsert(Map<String, ?> match, Map<String, ?> values) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>(match);
        row.putAll(values);
        Select matching =
                select.narrow(withConditions(Expr.Chain.EMPTY).where(match).conditions());
        return inserts().updateOrInsert(new Changes(database, matching), assignments(values), batches(List.of(row)));
    }

    /** Inserts rows; where one collides on the unique key, sets its other columns on the existing row. */
    public void upsert(List<? extends Map<String, ?>> rows, List<String> uniqueBy) {
        inserts().upsert(batches(rows), simple(uniqueBy), null);
    }

    /** Inserts rows; where one collides on the unique key, sets only the named columns on the existing row. */
    public void upsert(List<? extends Map<String, ?>> rows, List<String> uniqueBy, List<String> update) {
        inserts().upsert(batches(rows), simple(uniqueBy), simple(update));
    }

    /** Deletes the matching rows, and counts them. */
    public int delete() {
        return changes().delete();
    }

    /** The SELECT, with placeholders. */
    public String toSql() {
        return database.write(select).text();
    }

    /** The SELECT with its values in place, for pasting into a client. */
    public String toInlineSql() {
        return database.write(select).inline(database.dialect());
    }

    @Override
    protected Expr.Chain conditions() {
        return select.where();
    }

    @Override
    protected Query withConditions(Expr.Chain conditions) {
        return changed(select.where(conditions));
    }

    Select tree() {
        return select;
    }

    Source derived(String alias) {
        return new Source.Derived(select, Names.simple(alias));
    }

    Changes changes() {
        return new Changes(database, select);
    }

    Inserts inserts() {
        return new Inserts(database, changes().table());
    }

    List<Batch> batches(List<? extends Map<String, ?>> rows) {
        return Batch.of(rows, value -> value instanceof Raw || value instanceof Query ? operand("", value) : value);
    }

    Map<String, Expr> assignments(Map<String, ?> values) {
        Map<String, Expr> assignments = new LinkedHashMap<>();
        values.forEach((column, value) -> {
            if (assignments.put(changes().column(column), operand(column, value)) != null) {
                throw new InvalidQueryException("The update sets " + Names.show(column) + " twice.");
            }
        });
        return assignments;
    }

    private Query changed(Select changed) {
        return new Query(database, changed, key);
    }

    private Query joined(String kind, Source source, UnaryOperator<Join> on) {
        Select.Joined join = new Select.Joined(
                kind, source, on.apply(new Join(Expr.Chain.EMPTY)).conditions());
        return changed(select.joins(Lists.plus(select.joins(), join)));
    }

    private Query withCte(Select.Cte cte) {
        return changed(select.ctes(Lists.plus(select.ctes(), cte)));
    }

    private Query ordered(List<Order> orders) {
        return changed(select.orders(Lists.concat(select.orders(), orders)));
    }

    private Results<Map<String, @Nullable Object>> maps() {
        return new Results<>(database, select, key, RowMappers.maps(database.dialect()));
    }

    private Summaries summaries() {
        return new Summaries(database, select);
    }

    private static List<Expr> columnsOf(String... lists) {
        return Arrays.stream(lists)
                .flatMap(list -> SqlText.splitAtCommas(list).stream())
                .<Expr>map(Names::column)
                .toList();
    }

    private static List<String> simple(List<String> names) {
        return names.stream().map(Names::simple).toList();
    }
}
