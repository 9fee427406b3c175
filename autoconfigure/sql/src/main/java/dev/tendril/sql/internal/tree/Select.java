package dev.tendril.sql.internal.tree;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.RowLock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A SELECT statement. With no columns it selects all; a negative limit is no limit. */
public record Select(
        List<Cte> ctes,
        boolean distinct,
        List<Item> columns,
        Source from,
        List<Joined> joins,
        Expr.Chain where,
        List<Expr> groups,
        Expr.Chain having,
        List<Order> orders,
        long limit,
        long offset,
        @Nullable RowLock lock) {

    /** One entry of the select list. */
    public record Item(Expr expression, @Nullable String alias) {

        public Item(Expr expression) {
            this(expression, null);
        }
    }

    /** A joined source. The kind is inner, left, right or cross. */
    public record Joined(String kind, Source source, Expr.Chain on) {}

    /** A common table expression. Only a recursive one lists its columns. */
    public record Cte(String name, List<String> columns, Select select) {}

    public static Select from(Source source) {
        return new Select(
                List.of(),
                false,
                List.of(),
                source,
                List.of(),
                Expr.Chain.EMPTY,
                List.of(),
                Expr.Chain.EMPTY,
                List.of(),
                -1,
                0,
                null);
    }

    /** Checks a limit, an offset or a page number. */
    public static long atLeast(long least, long value, String what) {
        if (value < least) {
            throw new InvalidQueryException("The " + what + " must be at least " + least + ", not " + value + ".")
                    .refusing(value);
        }
        return value;
    }

    public Select ctes(List<Cte> value) {
        return new Select(value, distinct, columns, from, joins, where, groups, having, orders, limit, offset, lock);
    }

    public Select distinct(boolean value) {
        return new Select(ctes, value, columns, from, joins, where, groups, having, orders, limit, offset, lock);
    }

    public Select columns(List<Item> value) {
        return new Select(ctes, distinct, value, from, joins, where, groups, having, orders, limit, offset, lock);
    }

    public Select joins(List<Joined> value) {
        return new Select(ctes, distinct, columns, from, value, where, groups, having, orders, limit, offset, lock);
    }

    public Select where(Expr.Chain value) {
        return new Select(ctes, distinct, columns, from, joins, value, groups, having, orders, limit, offset, lock);
    }

    public Select groups(List<Expr> value) {
        return new Select(ctes, distinct, columns, from, joins, where, value, having, orders, limit, offset, lock);
    }

    public Select having(Expr.Chain value) {
        return new Select(ctes, distinct, columns, from, joins, where, groups, value, orders, limit, offset, lock);
    }

    public Select orders(List<Order> value) {
        return new Select(ctes, distinct, columns, from, joins, where, groups, having, value, limit, offset, lock);
    }

    public Select lock(@Nullable RowLock value) {
        return new Select(ctes, distinct, columns, from, joins, where, groups, having, orders, limit, offset, value);
    }

    public Select slice(long newLimit, long newOffset) {
        return new Select(
                ctes, distinct, columns, from, joins, where, groups, having, orders, newLimit, newOffset, lock);
    }

    public Select only(Expr column) {
        return columns(List.of(new Item(column)));
    }

    /** Adds to the select list, keeping the implied {@code *}. */
    public Select plusColumns(List<Item> more) {
        if (!columns.isEmpty()) {
            return columns(Lists.concat(columns, more));
        }
        List<Item> all =
                sources().stream().map(source -> new Item(source.column("*"))).toList();
        return columns(Lists.concat(all, more));
    }

    public Select narrow(Expr condition) {
        return where(where.narrow(condition));
    }

    public Select atMost(long rows) {
        return slice(limit < 0 ? rows : Math.min(limit, rows), offset);
    }

    /** A query over this one's result. Common table expressions move out, where every database accepts them. */
    public Select nested(String alias) {
        return from(new Source.Derived(ctes(List.of()), alias)).ctes(ctes);
    }

    public Select union(Select other, boolean all) {
        Select left = ctes(List.of());
        List<Source.Member> members = left.bareUnion() instanceof Source.Union union
                ? union.members()
                : List.of(new Source.Member(left, false));
        return from(new Source.Union(Lists.plus(members, new Source.Member(other, all))))
                .ctes(ctes);
    }

    /** The union, if this query adds nothing to one. */
    public @Nullable Source bareUnion() {
        return from instanceof Source.Union && equals(from(from).ctes(ctes)) ? from : null;
    }

    public List<Source> sources() {
        return joins.isEmpty()
                ? List.of(from)
                : Lists.concat(List.of(from), joins.stream().map(Joined::source).toList());
    }

    public boolean isSliced() {
        return limit >= 0 || offset > 0;
    }

    /** Whether a row of the result may stand for several rows of the sources. */
    public boolean isMerged() {
        return distinct || !groups.isEmpty() || !having.isEmpty();
    }

    /** The entry of the select list whose alias a column names. */
    public @Nullable Item aliased(Expr expression) {
        if (expression instanceof Expr.Column column && column.table() == null) {
            for (Item item : columns) {
                if (column.name().equalsIgnoreCase(item.alias())) {
                    return item;
                }
            }
        }
        return null;
    }

    /** What an expression stands for, if it is an alias of the select list; otherwise itself. */
    public Expr unalias(Expr expression) {
        Item item = aliased(expression);
        return item == null ? expression : item.expression();
    }
}
