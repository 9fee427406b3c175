package dev.tendril.sql;

import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Conversion;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.lang.CheckReturnValue;

/**
 * The conditions that every kind of query shares. Each method returns a new query and leaves this one as it was.
 * Conditions join in written order with AND before OR, as in SQL. Wherever a value is taken, it may also be a
 * {@link Raw} or a {@link Query} for one value. Applications use this class and do not extend it.
 *
 * @param <Q> the kind of query
 */
public abstract class Filter<Q extends Filter<Q>> {

    /** For Tendril's own modules, as is every protected member. Not part of the public API. */
    protected Filter() {}

    /** The column equals the value; a null value means IS NULL. */
    @CheckReturnValue
    public Q where(String column, @Nullable Object value) {
        return where(column, "=", value);
    }

    /** The operator is one of {@code = <> != < <= > >= like} and {@code not like}. */
    @CheckReturnValue
    public Q where(String column, String operator, @Nullable Object value) {
        return and(compare(column, operator, value));
    }

    /** Each column equals its value. */
    @CheckReturnValue
    public Q where(Map<String, ?> values) {
        Q query = withConditions(conditions());
        for (Map.Entry<String, ?> entry : values.entrySet()) {
            query = query.where(entry.getKey(), entry.getValue());
        }
        return query;
    }

    /** A group of conditions in parentheses. */
    @CheckReturnValue
    public Q where(UnaryOperator<Q> group) {
        return group(group, (outer, inner) -> outer.add(false, inner));
    }

    @CheckReturnValue
    public Q orWhere(String column, @Nullable Object value) {
        return orWhere(column, "=", value);
    }

    @CheckReturnValue
    public Q orWhere(String column, String operator, @Nullable Object value) {
        return or(compare(column, operator, value));
    }

    @CheckReturnValue
    public Q orWhere(UnaryOperator<Q> group) {
        return group(group, (outer, inner) -> outer.add(true, inner));
    }

    @CheckReturnValue
    public Q whereNot(UnaryOperator<Q> group) {
        return group(group, (outer, inner) -> outer.add(false, new Expr.Not(inner)));
    }

    @CheckReturnValue
    public Q orWhereNot(UnaryOperator<Q> group) {
        return group(group, (outer, inner) -> outer.add(true, new Expr.Not(inner)));
    }

    /** Both ends are included. */
    @CheckReturnValue
    public Q whereBetween(String column, Object low, Object high) {
        return and(between(column, low, high));
    }

    @CheckReturnValue
    public Q orWhereBetween(String column, Object low, Object high) {
        return or(between(column, low, high));
    }

    @CheckReturnValue
    public Q whereNotBetween(String column, Object low, Object high) {
        return and(new Expr.Not(between(column, low, high)));
    }

    /** No values match nothing, and a null among them matches NULL. */
    @CheckReturnValue
    public Q whereIn(String column, Collection<?> values) {
        return and(in(column, values));
    }

    @CheckReturnValue
    public Q whereIn(String column, Query subquery) {
        return and(in(column, subquery));
    }

    @CheckReturnValue
    public Q orWhereIn(String column, Collection<?> values) {
        return or(in(column, values));
    }

    @CheckReturnValue
    public Q orWhereIn(String column, Query subquery) {
        return or(in(column, subquery));
    }

    /** No values match everything. */
    @CheckReturnValue
    public Q whereNotIn(String column, Collection<?> values) {
        return and(new Expr.Not(in(column, values)));
    }

    @CheckReturnValue
    public Q whereNotIn(String column, Query subquery) {
        return and(new Expr.Not(in(column, subquery)));
    }

    @CheckReturnValue
    public Q whereNull(String column) {
        return where(column, "=", null);
    }

    @CheckReturnValue
    public Q orWhereNull(String column) {
        return orWhere(column, "=", null);
    }

    @CheckReturnValue
    public Q whereNotNull(String column) {
        return where(column, "<>", null);
    }

    @CheckReturnValue
    public Q orWhereNotNull(String column) {
        return orWhere(column, "<>", null);
    }

    /** The pattern's {@code %} and {@code _} are wildcards. For a user's text, use {@link #whereContains}. */
    @CheckReturnValue
    public Q whereLike(String column, String pattern) {
        return where(column, "like", pattern);
    }

    @CheckReturnValue
    public Q orWhereLike(String column, String pattern) {
        return orWhere(column, "like", pattern);
    }

    @CheckReturnValue
    public Q whereNotLike(String column, String pattern) {
        return where(column, "not like", pattern);
    }

    /** The column has the text in it, in any letter case. No character of the text is a wildcard. */
    @CheckReturnValue
    public Q whereContains(String column, String text) {
        return and(new Expr.Contains(column(column), text));
    }

    @CheckReturnValue
    public Q orWhereContains(String column, String text) {
        return or(new Expr.Contains(column(column), text));
    }

    @CheckReturnValue
    public Q whereExists(Query subquery) {
        return and(new Expr.Exists(subquery.tree()));
    }

    @CheckReturnValue
    public Q orWhereExists(Query subquery) {
        return or(new Expr.Exists(subquery.tree()));
    }

    @CheckReturnValue
    public Q whereNotExists(Query subquery) {
        return and(new Expr.Not(new Expr.Exists(subquery.tree())));
    }

    @CheckReturnValue
    public Q whereColumn(String first, String second) {
        return whereColumn(first, "=", second);
    }

    @CheckReturnValue
    public Q whereColumn(String first, String operator, String second) {
        return and(Conditions.compare(column(first), operator, column(second)));
    }

    @CheckReturnValue
    public Q orWhereColumn(String first, String operator, String second) {
        return or(Conditions.compare(column(first), operator, column(second)));
    }

    /** SQL with one binding for each {@code ?}. Never build its text from user input. */
    @CheckReturnValue
    public Q whereRaw(String sql, @Nullable Object... bindings) {
        return and(Raw.of(sql, bindings).fragment());
    }

    @CheckReturnValue
    public Q orWhereRaw(String sql, @Nullable Object... bindings) {
        return or(Raw.of(sql, bindings).fragment());
    }

    /** Applies a change only if the condition holds. Alternatives that the change adds are kept in parentheses. */
    @CheckReturnValue
    public Q when(boolean condition, UnaryOperator<Q> then) {
        return when(condition, then, UnaryOperator.identity());
    }

    @CheckReturnValue
    public Q when(boolean condition, UnaryOperator<Q> then, UnaryOperator<Q> otherwise) {
        return group(
                condition ? then : otherwise,
                (outer, inner) -> outer.add(inner.links().get(0).or(), inner));
    }

    protected abstract Expr.Chain conditions();

    protected abstract Q withConditions(Expr.Chain conditions);

    /** What a caller's name stands for. */
    protected Expr column(String name) {
        return Names.column(name);
    }

    /** Turns a caller's value into what is bound for the named column. */
    protected Conversion storing(String name) {
        return value -> value;
    }

    /** The node for a caller's {@link Raw}, subquery or plain value. */
    protected Expr operand(String name, @Nullable Object value) {
        if (value instanceof Raw raw) {
            return raw.fragment();
        }
        return value instanceof Query subquery
                ? new Expr.Subquery(subquery.tree())
                : new Expr.Value(storing(name).apply(value));
    }

    private Q and(Expr condition) {
        return withConditions(conditions().add(false, condition));
    }

    private Q or(Expr condition) {
        return withConditions(conditions().add(true, condition));
    }

    private Q group(UnaryOperator<Q> group, BiFunction<Expr.Chain, Expr.Chain, Expr.Chain> combine) {
        Q changed = group.apply(withConditions(Expr.Chain.EMPTY));
        Expr.Chain inner = changed.conditions();
        return changed.withConditions(inner.isEmpty() ? conditions() : combine.apply(conditions(), inner));
    }

    private Expr compare(String name, String operator, @Nullable Object value) {
        boolean pattern =
                value instanceof String && Conditions.operator(operator).endsWith("like");
        return Conditions.compare(column(name), operator, pattern ? new Expr.Value(value) : operand(name, value));
    }

    private Expr between(String name, Object low, Object high) {
        return Expr.Chain.EMPTY.narrow(compare(name, ">=", low)).narrow(compare(name, "<=", high));
    }

    private Expr in(String name, Collection<?> values) {
        List<@Nullable Object> stored = new ArrayList<>(values.size());
        Conversion storing = storing(name);
        values.forEach(value -> stored.add(storing.apply(value)));
        return Conditions.in(column(name), stored);
    }

    private Expr in(String name, Query subquery) {
        return new Expr.InQuery(List.of(column(name)), subquery.tree());
    }
}
