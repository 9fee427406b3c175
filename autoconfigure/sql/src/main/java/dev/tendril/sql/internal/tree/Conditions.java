package dev.tendril.sql.internal.tree;

import dev.tendril.sql.InvalidQueryException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds condition nodes, and gives nulls and empty lists the meaning that people expect. */
public final class Conditions {

    public static final Expr NEVER = new Expr.Fragment("1 = 0", List.of());

    private static final Set<String> OPERATORS = Set.of("=", "<>", "<", "<=", ">", ">=", "like", "not like");

    /** Some databases refuse an expression more than 1,000 deep, so long lists of alternatives are nested. */
    private static final int WIDEST_OR = 50;

    private Conditions() {}

    public static String operator(String text) {
        String operator = OPERATORS.contains(text) ? text : text.strip().toLowerCase(Locale.ROOT);
        if (operator.equals("!=")) {
            return "<>";
        }
        if (!OPERATORS.contains(operator)) {
            throw new InvalidQueryException(
                            Names.show(text) + " is not an operator. Use =, <>, !=, <, <=, >, >=, like or not like.")
                    .refusing(text);
        }
        return operator;
    }

    public static Expr compare(Expr left, String operatorText, Expr right) {
        String operator = operator(operatorText);
        if (right instanceof Expr.Value value && value.value() == null) {
            return switch (operator) {
                case "=" -> new Expr.IsNull(left);
                case "<>" -> new Expr.Not(new Expr.IsNull(left));
                default ->
                    throw new InvalidQueryException("Nothing is '" + operator + "' null. Use = or <> with null.")
                            .refusing(operatorText);
            };
        }
        return new Expr.Binary(left, operator, right);
    }

    public static Expr equal(Expr left, @Nullable Object value) {
        return compare(left, "=", new Expr.Value(value));
    }

    public static Expr in(Expr operand, Collection<?> values) {
        List<Object> present = new ArrayList<>(values.size());
        for (Object value : values) {
            if (value != null) {
                present.add(value);
            }
        }
        Expr in = present.isEmpty() ? NEVER : new Expr.In(operand, present);
        return present.size() == values.size() ? in : any(List.of(in, new Expr.IsNull(operand)));
    }

    /** Matches the rows whose operands equal one of the tuples. */
    public static Expr tuplesIn(List<Expr> operands, List<? extends List<?>> tuples) {
        if (operands.size() == 1) {
            List<@Nullable Object> values = new ArrayList<>();
            tuples.forEach(tuple -> values.add(tuple.get(0)));
            return in(operands.get(0), values);
        }
        return any(tuples.stream().map(tuple -> tupleEquals(operands, tuple)).toList());
    }

    public static Expr.Chain tupleEquals(List<Expr> operands, List<?> tuple) {
        Expr.Chain all = Expr.Chain.EMPTY;
        for (int i = 0; i < operands.size(); i++) {
            all = all.add(false, equal(operands.get(i), tuple.get(i)));
        }
        return all;
    }

    public static Expr any(List<? extends Expr> conditions) {
        if (conditions.size() > WIDEST_OR) {
            return any(Lists.partition(List.<Expr>copyOf(conditions), WIDEST_OR).stream()
                    .map(Conditions::any)
                    .toList());
        }
        return conditions.isEmpty()
                ? NEVER
                : new Expr.Chain(conditions.stream()
                        .map(each -> new Expr.Link(true, each))
                        .toList());
    }
}
