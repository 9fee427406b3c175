package dev.tendril.orm;

import dev.tendril.orm.internal.Property;
import dev.tendril.sql.Filter;
import dev.tendril.sql.KeysetPage;
import dev.tendril.sql.Query;
import dev.tendril.sql.RowLock;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Conversion;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Order;
import dev.tendril.sql.internal.tree.Select;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.lang.CheckReturnValue;

/**
 * An immutable query for entities: each call returns a new one. It names properties, not columns. Wherever a property
 * is compared or sorted, a path such as {@code author.country.name} or a computed value such as {@code postsCount} may
 * stand too.
 *
 * @param <T> the entity
 */
public final class EntityQuery<T> extends Filter<EntityQuery<T>> {

    private static final String DEFAULT_CACHE = "tendril.orm";

    private final Spec spec;

    EntityQuery(Spec spec) {
        this.spec = spec;
    }

    /** Loads relations, one query each: {@code "comments.author"}, {@code "author:id,name"} or {@code "comments:paginated:page=2:perPage=5"}. */
    @CheckReturnValue
    public EntityQuery<T> with(String... paths) {
        Spec changed = spec;
        for (String path : paths) {
            changed = Paths.include(changed, Paths.split(path), UnaryOperator.identity());
        }
        return new EntityQuery<>(changed);
    }

    /** Loads a path, with a constraint on its last relation. A limit or page there counts for each owner. */
    @CheckReturnValue
    public <R> EntityQuery<T> with(String path, UnaryOperator<EntityQuery<R>> constraint) {
        return new EntityQuery<>(Paths.include(spec, Paths.split(path), inner -> inner.constrained(constraint)));
    }

    @CheckReturnValue
    public <R> EntityQuery<T> with(RelationRef<T, R> relation) {
        return with(Paths.name(relation));
    }

    @CheckReturnValue
    public <R> EntityQuery<T> with(RelationRef<T, R> relation, UnaryOperator<EntityQuery<R>> constraint) {
        return with(Paths.name(relation), constraint);
    }

    /** Loads these relations and no others, nor the entity's default relations and counts. */
    @CheckReturnValue
    public EntityQuery<T> withOnly(String... paths) {
        return edit(copy -> {
                    copy.includes = Map.of();
                    copy.withoutDefaults = true;
                })
                .with(paths);
    }

    /** Leaves out relations, counts such as {@code postsCount}, or properties, at any depth. */
    @CheckReturnValue
    public EntityQuery<T> without(String... paths) {
        Spec changed = spec;
        for (String path : paths) {
            changed = Paths.exclude(changed, Paths.split(path));
        }
        return new EntityQuery<>(changed);
    }

    /** Reads only these properties, with the id, the version and the keys of relations. Saving leaves the others alone. */
    @CheckReturnValue
    public EntityQuery<T> select(String... properties) {
        return new EntityQuery<>(Paths.choose(spec, List.of(properties)));
    }

    @CheckReturnValue
    public EntityQuery<T> has(String path) {
        return has(path, ">=", 1);
    }

    /** On a nested path the count is that of the last relation: {@code posts.comments} counts the comments of some one post. */
    @CheckReturnValue
    public EntityQuery<T> has(String path, String operator, long count) {
        return whereHas(path, UnaryOperator.<EntityQuery<Object>>identity(), operator, count);
    }

    @CheckReturnValue
    public EntityQuery<T> orHas(String path) {
        return orHas(path, ">=", 1);
    }

    @CheckReturnValue
    public EntityQuery<T> orHas(String path, String operator, long count) {
        return orWhere(query -> query.has(path, operator, count));
    }

    @CheckReturnValue
    public EntityQuery<T> doesntHave(String path) {
        return doesntHave(path, ">=", 1);
    }

    @CheckReturnValue
    public EntityQuery<T> doesntHave(String path, String operator, long count) {
        return whereNot(query -> query.has(path, operator, count));
    }

    @CheckReturnValue
    public EntityQuery<T> orDoesntHave(String path) {
        return orWhereNot(query -> query.has(path));
    }

    @CheckReturnValue
    public <R> EntityQuery<T> whereHas(String path, UnaryOperator<EntityQuery<R>> constraint) {
        return whereHas(path, constraint, ">=", 1);
    }

    @CheckReturnValue
    public <R> EntityQuery<T> whereHas(RelationRef<T, R> relation, UnaryOperator<EntityQuery<R>> constraint) {
        return whereHas(Paths.name(relation), constraint);
    }

    @CheckReturnValue
    public <R> EntityQuery<T> whereHas(
            String path, UnaryOperator<EntityQuery<R>> constraint, String operator, long count) {
        return withConditions(
                spec.where.add(false, Subqueries.has(spec, Paths.split(path), constraint, operator, count)));
    }

    @CheckReturnValue
    public <R> EntityQuery<T> orWhereHas(String path, UnaryOperator<EntityQuery<R>> constraint) {
        return orWhereHas(path, constraint, ">=", 1);
    }

    @CheckReturnValue
    public <R> EntityQuery<T> orWhereHas(
            String path, UnaryOperator<EntityQuery<R>> constraint, String operator, long count) {
        return orWhere(query -> query.whereHas(path, constraint, operator, count));
    }

    @CheckReturnValue
    public <R> EntityQuery<T> whereDoesntHave(String path, UnaryOperator<EntityQuery<R>> constraint) {
        return whereDoesntHave(path, constraint, ">=", 1);
    }

    @CheckReturnValue
    public <R> EntityQuery<T> whereDoesntHave(
            String path, UnaryOperator<EntityQuery<R>> constraint, String operator, long count) {
        return whereNot(query -> query.whereHas(path, constraint, operator, count));
    }

    @CheckReturnValue
    public <R> EntityQuery<T> orWhereDoesntHave(String path, UnaryOperator<EntityQuery<R>> constraint) {
        return orWhereNot(query -> query.whereHas(path, constraint));
    }

    /** In a query on a {@link BelongsToMany} relation, a condition on a column of its pivot. */
    @CheckReturnValue
    public EntityQuery<T> wherePivot(String column, String operator, @Nullable Object value) {
        return edit(copy -> copy.pivotWhere = spec.pivotWhere.narrow(
                Conditions.compare(new Expr.Column(null, Names.simple(column)), operator, new Expr.Value(value))));
    }

    /** Counts relations in the same query, for {@link Relation#count()}. {@code "posts as total"} fills a transient field instead. */
    @CheckReturnValue
    public EntityQuery<T> withCount(String... relations) {
        EntityQuery<T> query = this;
        for (String relation : relations) {
            query = query.withCount(relation, UnaryOperator.<EntityQuery<Object>>identity());
        }
        return query;
    }

    @CheckReturnValue
    public <R> EntityQuery<T> withCount(String relation, UnaryOperator<EntityQuery<R>> constraint) {
        return computing(Computed.aggregate(spec, relation, "count", null, constraint));
    }

    @CheckReturnValue
    public EntityQuery<T> withExists(String relation) {
        return withExists(relation, UnaryOperator.<EntityQuery<Object>>identity());
    }

    @CheckReturnValue
    public <R> EntityQuery<T> withExists(String relation, UnaryOperator<EntityQuery<R>> constraint) {
        return computing(Computed.aggregate(spec, relation, "exists", null, constraint));
    }

    @CheckReturnValue
    public EntityQuery<T> withSum(String relation, String property) {
        return withSum(relation, property, UnaryOperator.<EntityQuery<Object>>identity());
    }

    @CheckReturnValue
    public <R> EntityQuery<T> withSum(String relation, String property, UnaryOperator<EntityQuery<R>> constraint) {
        return computing(Computed.aggregate(spec, relation, "sum", property, constraint));
    }

    @CheckReturnValue
    public EntityQuery<T> withAvg(String relation, String property) {
        return withAvg(relation, property, UnaryOperator.<EntityQuery<Object>>identity());
    }

    @CheckReturnValue
    public <R> EntityQuery<T> withAvg(String relation, String property, UnaryOperator<EntityQuery<R>> constraint) {
        return computing(Computed.aggregate(spec, relation, "avg", property, constraint));
    }

    @CheckReturnValue
    public EntityQuery<T> withMin(String relation, String property) {
        return withMin(relation, property, UnaryOperator.<EntityQuery<Object>>identity());
    }

    @CheckReturnValue
    public <R> EntityQuery<T> withMin(String relation, String property, UnaryOperator<EntityQuery<R>> constraint) {
        return computing(Computed.aggregate(spec, relation, "min", property, constraint));
    }

    @CheckReturnValue
    public EntityQuery<T> withMax(String relation, String property) {
        return withMax(relation, property, UnaryOperator.<EntityQuery<Object>>identity());
    }

    @CheckReturnValue
    public <R> EntityQuery<T> withMax(String relation, String property, UnaryOperator<EntityQuery<R>> constraint) {
        return computing(Computed.aggregate(spec, relation, "max", property, constraint));
    }

    /** Fills a transient field with the value at a path, such as {@code author.country.name}. Of several rows it takes the first. */
    @CheckReturnValue
    public EntityQuery<T> addSubselect(String field, String path) {
        Paths.Term term = Paths.term(spec, path);
        return computing(Computed.into(spec.type, field, term.expression(), term.property()));
    }

    /** Fills a transient field with a subquery's one value. The subquery may name this entity's table. */
    @CheckReturnValue
    public EntityQuery<T> addSubselect(String field, Query subquery) {
        return computing(Computed.into(spec.type, field, operand(field, subquery), null));
    }

    /** Applies a reusable scope, such as {@code Post::published}. Its alternatives stay in parentheses. */
    @CheckReturnValue
    public EntityQuery<T> scope(UnaryOperator<EntityQuery<T>> scope) {
        return where(scope);
    }

    @CheckReturnValue
    public EntityQuery<T> withoutGlobalScope(Class<? extends GlobalScope<?>> scope) {
        return edit(copy -> copy.unscoped = Lists.plus(spec.unscoped, scope));
    }

    /** Leaves out every {@link GlobalScope}. Soft deletes still apply. */
    @CheckReturnValue
    public EntityQuery<T> withoutGlobalScopes() {
        return edit(copy -> copy.unscoped = List.of(GlobalScope.class));
    }

    @CheckReturnValue
    public EntityQuery<T> withTrashed() {
        return edit(copy -> copy.trashed = Spec.Trashed.WITH);
    }

    @CheckReturnValue
    public EntityQuery<T> onlyTrashed() {
        Deleter.softDeleteStamp(spec.type);
        return edit(copy -> copy.trashed = Spec.Trashed.ONLY);
    }

    /** A property, or a list such as {@code createdAt|desc,author.name}. */
    @CheckReturnValue
    public EntityQuery<T> orderBy(String properties) {
        return orderBy(properties, "asc");
    }

    @CheckReturnValue
    public EntityQuery<T> orderBy(String properties, String direction) {
        return edit(copy -> copy.orders = Lists.concat(
                spec.orders,
                Order.parse(
                        properties,
                        direction,
                        name -> Paths.sortable(spec, name).expression())));
    }

    @CheckReturnValue
    public EntityQuery<T> orderBy(Sort sort) {
        return edit(copy -> copy.orders = Lists.concat(
                spec.orders, Order.of(sort, name -> Paths.sortable(spec, name).expression())));
    }

    @CheckReturnValue
    public EntityQuery<T> orderByDesc(String properties) {
        return orderBy(properties, "desc");
    }

    @CheckReturnValue
    public EntityQuery<T> limit(long rows) {
        return edit(copy -> copy.limit = Select.atLeast(0, rows, "limit"));
    }

    @CheckReturnValue
    public EntityQuery<T> offset(long rows) {
        return edit(copy -> copy.offset = Select.atLeast(0, rows, "offset"));
    }

    /**
     * Inside {@code with}, spares the database counting each owner's rows beyond the limit. The holder then has no
     * {@code page()}, and its {@code count()} is that of a relation which is not loaded.
     */
    @CheckReturnValue
    public EntityQuery<T> withoutTotal() {
        return edit(copy -> copy.withoutTotal = true);
    }

    /** Pages count from 1. */
    @CheckReturnValue
    public EntityQuery<T> forPage(int page, int perPage) {
        return limit(perPage).offset((Select.atLeast(1, page, "page") - 1) * perPage);
    }

    @CheckReturnValue
    public EntityQuery<T> lockForUpdate() {
        return lock(RowLock.UPDATE);
    }

    /** Locks the rows that are read. It needs a transaction. */
    @CheckReturnValue
    public EntityQuery<T> lock(RowLock lock) {
        return edit(copy -> copy.lock = lock);
    }

    /** Sets the mode for this result and all that is loaded beneath it. */
    @CheckReturnValue
    public EntityQuery<T> lazyLoading(LazyLoading mode) {
        return edit(copy -> copy.reading = new Spec.Reading(mode, null, null).over(spec.reading));
    }

    /** The same, with a listener in place of the application's. */
    @CheckReturnValue
    public EntityQuery<T> lazyLoading(LazyLoading mode, LazyLoadingListener listener) {
        return edit(copy -> copy.reading = new Spec.Reading(mode, listener, null).over(spec.reading));
    }

    /** Keeps this query's rows, and those loaded beneath it, in the cache {@code tendril.orm}. Writes do not evict them. */
    @CheckReturnValue
    public EntityQuery<T> remember(Duration time) {
        return remember(DEFAULT_CACHE, time);
    }

    @CheckReturnValue
    public EntityQuery<T> remember(String cache, Duration time) {
        return edit(copy ->
                copy.reading = new Spec.Reading(null, null, new RowCache.Policy(cache, time)).over(spec.reading));
    }

    public List<T> get() {
        return reader().get();
    }

    public Optional<T> first() {
        return reader().first();
    }

    public T firstOrFail() {
        return firstOrFail("No " + spec.type + " was found.");
    }

    /** Throws {@link EntityNotFoundException} with the message, which a web client may see. */
    public T firstOrFail(String message) {
        return first().orElseThrow(() -> new EntityNotFoundException(message));
    }

    public Optional<T> firstWhere(String property, @Nullable Object value) {
        return firstWhere(property, "=", value);
    }

    public Optional<T> firstWhere(String property, String operator, @Nullable Object value) {
        return new Reader<T>(spec.<T>constrained(query -> query.where(property, operator, value))).first();
    }

    /** The id may be text. A composite id is its class, or a list of its parts. */
    public Optional<T> find(Object id) {
        return reader().find(id);
    }

    public T findOrFail(Object id) {
        return find(id).orElseThrow(() ->
                new EntityNotFoundException(spec.type + " " + Names.show(id.toString()) + " was not found."));
    }

    public T findOrFail(Object id, String message) {
        return find(id).orElseThrow(() -> new EntityNotFoundException(message));
    }

    public boolean exists() {
        return reader().exists();
    }

    public void existsOrFail() {
        existsOrFail("No " + spec.type + " was found.");
    }

    public void existsOrFail(String message) {
        if (!exists()) {
            throw new EntityNotFoundException(message);
        }
    }

    public long count() {
        return reader().count();
    }

    /** One property of every row. */
    public <V> List<@Nullable V> values(String property, Class<V> type) {
        return reader().values(property, type);
    }

    /** Zero if there are no rows. */
    public BigDecimal sum(String property) {
        return reader().aggregate("sum", property, BigDecimal.class).orElse(BigDecimal.ZERO);
    }

    public Optional<BigDecimal> avg(String property) {
        return reader().aggregate("avg", property, BigDecimal.class);
    }

    public <V> Optional<V> min(String property, Class<V> type) {
        return reader().aggregate("min", property, type);
    }

    public <V> Optional<V> max(String property, Class<V> type) {
        return reader().aggregate("max", property, type);
    }

    /** One page and the total. The pageable's sort comes before the query's own, and its size replaces any limit. */
    public Page<T> paginate(Pageable pageable) {
        return reader().paginate(pageable);
    }

    /** The entities after a cursor from the previous page, or the first ones if it is null. */
    public KeysetPage<T> paginateAfter(@Nullable String cursor, int size) {
        return reader().paginateAfter(cursor, size);
    }

    /** Hands over the entities a few at a time with their relations, each once, even if the action changes them. */
    public void chunk(int size, Consumer<List<T>> action) {
        reader().chunk(size, action);
    }

    /** Reads entities as they are consumed, and loads relations for a thousand at a time. Close it. */
    public Stream<T> stream() {
        return reader().stream();
    }

    /** Sets properties on all the matching rows in one statement, with no listeners. It is not for a request's map. */
    public int update(Map<String, ?> values) {
        Map<Property, Expr> assignments = new LinkedHashMap<>();
        values.forEach((name, value) -> assignments.put(spec.type.property(name), operand(name, value)));
        return new BulkWrites(spec).update(assignments);
    }

    /** Deletes the matching rows in one statement, softly if the entity has {@link SoftDelete}. */
    public int delete() {
        return new BulkWrites(spec).delete(false);
    }

    /** Removes the matching rows for good. Add {@link #withTrashed()} to reach the soft-deleted ones. */
    public int forceDelete() {
        return new BulkWrites(spec).delete(true);
    }

    /** Brings back the soft-deleted rows that match. */
    public int restore() {
        return new BulkWrites(spec).restore();
    }

    /** The query's own SELECT, with placeholders. */
    public String toSql() {
        return spec.context
                .database
                .write(reader().select().columns(Layout.of(spec).items()))
                .text();
    }

    @Override
    protected Expr.Chain conditions() {
        return spec.where;
    }

    @Override
    protected EntityQuery<T> withConditions(Expr.Chain conditions) {
        return edit(copy -> copy.where = conditions);
    }

    @Override
    protected Expr column(String name) {
        return Paths.term(spec, name).expression();
    }

    @Override
    protected Conversion storing(String name) {
        Property property = Paths.term(spec, name).property();
        return property == null ? super.storing(name) : property::bindable;
    }

    Spec spec() {
        return spec;
    }

    private EntityQuery<T> edit(Consumer<Spec> change) {
        return new EntityQuery<>(spec.edit(change));
    }

    private EntityQuery<T> computing(Computed computed) {
        return edit(copy -> copy.computed = Lists.plus(
                spec.computed.stream()
                        .filter(each -> !each.name().equals(computed.name()))
                        .toList(),
                computed));
    }

    private Reader<T> reader() {
        return new Reader<>(spec);
    }
}
