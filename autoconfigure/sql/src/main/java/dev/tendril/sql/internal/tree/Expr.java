package dev.tendril.sql.internal.tree;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value or a condition in a query. */
public sealed interface Expr {

    Expr STAR = new Column(null, "*");
    Expr ONE = new Fragment("1", List.of());
    Expr COUNT = new Aggregate("count", false, STAR);

    /** A column, or all of them if the name is {@code *}. Only one with a table has a schema. */
    record Column(@Nullable String schema, @Nullable String table, String name) implements Expr {

        public Column(@Nullable String table, String name) {
            this(null, table, name);
        }
    }

    /** A value to bind. */
    record Value(@Nullable Object value) implements Expr {}

    /** A value to store, which may have been read from the same column as the given type. */
    record Saved(@Nullable Object value, Class<?> type) implements Expr {}

    /** Tendril's own SQL around an operand, for which each {@code {}} in the pattern stands. */
    record Applied(String pattern, Expr operand) implements Expr {}

    /** SQL from the programmer, with a binding for each placeholder. */
    record Fragment(String sql, List<@Nullable Object> bindings) implements Expr {}

    /** A query that gives one value. */
    record Subquery(Select select) implements Expr {}

    /** A function of one argument, such as {@code sum} or {@code lower}. */
    record Aggregate(String function, boolean distinct, Expr argument) implements Expr {}

    /** A window function over whole partitions, such as {@code row_number()} or {@code count(*)}. */
    record Window(String call, List<Expr> partition, List<Order> orders) implements Expr {}

    /** Two operands and an operator that has already been checked. */
    record Binary(Expr left, String operator, Expr right) implements Expr {}

    /** Whether the operand is null. */
    record IsNull(Expr operand) implements Expr {}

    /** The opposite of a condition. */
    record Not(Expr condition) implements Expr {}

    /** Membership in a list of one or more values, none of them null. */
    record In(Expr operand, List<Object> values) implements Expr {}

    /** Membership in the rows of a query. */
    record InQuery(List<Expr> operands, Select select) implements Expr {}

    /** Whether the operand has the text in it, in any letter case. */
    record Contains(Expr operand, String text) implements Expr {}

    /** Whether a query has a row. */
    record Exists(Select select) implements Expr {}

    /** Gives a table to the unqualified columns of an expression, so that one filter serves under any alias. */
    record Within(String table, Expr expression) implements Expr {}

    /** An expression made at writing time, from the enclosing {@link Within} and a supply of unused aliases. */
    record Correlated(BiFunction<String, Supplier<String>, Expr> factory) implements Expr {}

    /** Conditions joined in written order, where AND binds before OR. With no links it is true. */
    record Chain(List<Link> links) implements Expr {

        public static final Chain EMPTY = new Chain(List.of());

        public boolean isEmpty() {
            return links.isEmpty();
        }

        public Chain add(boolean or, Expr condition) {
            return new Chain(Lists.plus(links, new Link(or, condition)));
        }

        /** Narrows the whole chain, so that no OR in it can escape the condition. */
        public Chain narrow(Expr condition) {
            if (condition instanceof Chain other && other.isEmpty()) {
                return this;
            }
            return (hasAlternatives() ? EMPTY.add(false, this) : this).add(false, condition);
        }

        public boolean hasAlternatives() {
            for (int i = 1; i < links.size(); i++) {
                if (links.get(i).or()) {
                    return true;
                }
            }
            return false;
        }
    }

    /** One condition of a chain, and how it joins those before it. */
    record Link(boolean or, Expr condition) {}
}
