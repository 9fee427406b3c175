package dev.tendril.sql.internal.render;

import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.List;
import java.util.Objects;

/** Writes values and conditions. */
final class ExprWriter {

    private final SqlWriter out;

    ExprWriter(SqlWriter out) {
        this.out = out;
    }

    void write(Expr expression) {
        if (expression instanceof Expr.Column column) {
            column(column);
        } else if (expression instanceof Expr.Binary binary) {
            binary(binary);
        } else if (expression instanceof Expr.Chain chain) {
            boolean single = chain.links().size() == 1;
            out.sql(single ? "" : "(").condition(chain).sql(single ? "" : ")");
        } else if (expression instanceof Expr.Within within) {
            String outer = out.within;
            out.within = within.table();
            write(within.expression());
            out.within = outer;
        } else if (expression instanceof Expr.Value value) {
            out.bind(value.value());
        } else if (expression instanceof Expr.In in) {
            out.dialect.comparisons().in(out, in.operand(), confirmed(in.operand(), in.values()), in.values());
        } else if (expression instanceof Expr.IsNull test) {
            operand(test.operand()).sql(" is null");
        } else if (expression instanceof Expr.Not not) {
            negation(not.condition());
        } else if (expression instanceof Expr.Contains contains) {
            out.dialect.contains(out, contains.operand(), contains.text());
        } else if (expression instanceof Expr.Fragment fragment) {
            out.raw(fragment, List.of());
        } else if (expression instanceof Expr.Aggregate call) {
            out.sql(call.function())
                    .sql(call.distinct() ? "(distinct " : "(")
                    .expression(call.function().startsWith("m") ? sorted(call.argument()) : call.argument())
                    .sql(")");
        } else if (expression instanceof Expr.Applied applied) {
            String[] parts = applied.pattern().split("\\{}", -1);
            for (int i = 0; i < parts.length; i++) {
                (i == 0 ? out : operand(applied.operand())).sql(parts[i]);
            }
        } else if (expression instanceof Expr.Window window) {
            out.sql(window.call()).sql(" over (partition by ").each(window.partition(), this::write);
            out.orders(
                            window.orders().stream()
                                    .map(order -> order.on(sorted(order.expression())))
                                    .toList(),
                            this::write)
                    .sql(")");
        } else {
            subquery(expression);
        }
    }

    void writeLinks(Expr.Chain chain) {
        out.sql(chain.isEmpty() ? "1 = 1" : "");
        for (int i = 0; i < chain.links().size(); i++) {
            Expr.Link link = chain.links().get(i);
            out.sql(i == 0 ? "" : link.or() ? " or " : " and ");
            operand(link.condition());
        }
    }

    private void subquery(Expr expression) {
        if (expression instanceof Expr.Subquery subquery) {
            out.sql("(").select(subquery.select()).sql(")");
        } else if (expression instanceof Expr.Exists exists) {
            out.sql("exists (").select(exists.select()).sql(")");
        } else if (expression instanceof Expr.InQuery in) {
            boolean row = in.operands().size() > 1;
            // Some databases take no LIMIT directly under IN.
            Select select =
                    in.select().isSliced() ? Select.from(new Source.Derived(in.select(), "sliced")) : in.select();
            out.sql(row ? "(" : "").each(in.operands(), this::write).sql(row ? ")" : "");
            out.sql(" in (").select(select).sql(")");
        } else if (expression instanceof Expr.Correlated correlated) {
            write(correlated.factory().apply(Objects.requireNonNull(out.within), out::unusedAlias));
        } else {
            throw new IllegalStateException("No SQL for " + expression.getClass());
        }
    }

    private void column(Expr.Column column) {
        boolean star = column.name().equals("*");
        String table = column.table() != null || star ? column.table() : out.within;
        if (table != null) {
            if (column.schema() != null) {
                out.name(column.schema()).sql(".");
            }
            Scope.Entry entry = out.scope.entry(column.schema(), table);
            (entry == null ? out.name(table) : out.sql(entry.qualifier())).sql(".");
        }
        out.sql(
                star
                        ? "*"
                        : out.scope
                                .column(column.schema(), table, column.name())
                                .quoted());
    }

    private void binary(Expr.Binary binary) {
        String operator = binary.operator();
        boolean compares = "<>=".indexOf(operator.charAt(0)) >= 0;
        if (!(binary.right() instanceof Expr.Value value)) {
            // Equal columns are left as they are, so that a join can use its index.
            boolean ranks = compares && !operator.equals("=");
            operand(ranks ? sorted(binary.left()) : binary.left()).sql(" " + operator + " ");
            if (binary.right() instanceof Expr.Fragment fragment) {
                out.sql("(").raw(fragment, List.of(describe(binary.left())));
                out.sql(")");
            } else {
                operand(ranks ? sorted(binary.right()) : binary.right());
            }
        } else if (compares && value.value() != null) {
            out.dialect
                    .comparisons()
                    .compare(
                            out,
                            binary.left(),
                            confirmed(binary.left(), List.of(value.value())),
                            operator,
                            value.value());
        } else {
            operand(binary.left()).sql(" " + operator + " ").valueFor(describe(binary.left()), value.value());
        }
        out.sql(operator.endsWith("like") ? out.dialect.likeEscape() : "");
    }

    private void negation(Expr condition) {
        if (condition instanceof Expr.IsNull test) {
            operand(test.operand()).sql(" is not null");
        } else {
            out.sql("not (").expression(condition).sql(")");
        }
    }

    private SqlWriter operand(Expr expression) {
        return out.operand(expression);
    }

    private Expr sorted(Expr operand) {
        return out.dialect.comparisons().sorted(operand, describe(operand));
    }

    private ColumnInfo confirmed(Expr operand, List<Object> values) {
        ColumnInfo column = describe(operand);
        for (Object value : values) {
            if (out.dialect.comparisons().restsOnType(column, value)) {
                out.confirmTypes();
                return describe(operand);
            }
        }
        return column;
    }

    private ColumnInfo describe(Expr operand) {
        return out.scope.typeOf(operand, out.within);
    }
}
