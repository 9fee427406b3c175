package dev.tendril.sql.internal.render;

import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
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
            out.dialect.in(out, in.operand(), describe(in.operand()), in.values());
        } else if (expression instanceof Expr.IsNull test) {
            operand(test.operand()).sql(" is null");
        } else if (expression instanceof Expr.Not not) {
            negation(not.condition());
        } else if (expression instanceof Expr.Contains contains) {
            out.dialect.contains(out, contains.operand(), contains.text());
        } else if (expression instanceof Expr.Fragment fragment) {
            // A comment at the end of a fragment must not swallow what follows it.
            out.sql(fragment.sql()).sql(fragment.sql().contains("--") ? "\n" : "");
            fragment.bindings().forEach(out::binding);
        } else if (expression instanceof Expr.Aggregate call) {
            out.sql(call.function())
                    .sql(call.distinct() ? "(distinct " : "(")
                    .expression(call.argument())
                    .sql(")");
        } else if (expression instanceof Expr.Window window) {
            out.sql(window.call()).sql(" over (partition by ").each(window.partition(), this::write);
            out.orders(window.orders(), this::write).sql(")");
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
            // MariaDB takes no LIMIT directly under IN.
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
            Scope.Entry entry = out.scope.entry(table);
            (entry == null ? out.name(table) : out.sql(entry.qualifier())).sql(".");
        }
        out.sql(star ? "*" : out.scope.column(table, column.name()).quoted());
    }

    private void binary(Expr.Binary binary) {
        operand(binary.left()).sql(" ").sql(binary.operator()).sql(" ");
        if (binary.right() instanceof Expr.Value value) {
            out.valueFor(describe(binary.left()), value.value());
        } else {
            operand(binary.right());
        }
        out.sql(binary.operator().endsWith("like") ? out.dialect.likeEscape() : "");
    }

    private void negation(Expr condition) {
        if (condition instanceof Expr.IsNull test) {
            operand(test.operand()).sql(" is not null");
        } else {
            out.sql("not (").expression(condition).sql(")");
        }
    }

    /** Parentheses keep an OR inside a raw fragment from reaching its neighbours. */
    private SqlWriter operand(Expr expression) {
        boolean raw = expression instanceof Expr.Fragment;
        return out.sql(raw ? "(" : "").expression(expression).sql(raw ? ")" : "");
    }

    private ColumnInfo describe(Expr operand) {
        return operand instanceof Expr.Column column
                ? out.scope.column(column.table() != null ? column.table() : out.within, column.name())
                : out.dialect.undeclared("value");
    }
}
