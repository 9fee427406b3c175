package dev.tendril.sql.internal.render;

import dev.tendril.sql.internal.dialect.Companions;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Finds the {@link Companions} that a select list needs. */
record CompanionColumns(Dialect dialect, Scope scope) {

    List<Select.Item> of(Select select) {
        List<Select.Item> companions = new ArrayList<>();
        List<Select.Item> items = select.columns().isEmpty() ? List.of(new Select.Item(Expr.STAR)) : select.columns();
        Set<String> names = new HashSet<>();
        boolean counted = true;
        for (int i = 0; i < items.size(); i++) {
            Select.Item item = items.get(i);
            if (item.expression() instanceof Expr.Column star && star.name().equals("*")) {
                counted = false;
                scope.starred(star).stream()
                        .filter(column -> names.add(column.name().toLowerCase(Locale.ROOT)))
                        .forEach(column -> add(companions, column, Companions.label(column.name())));
                continue;
            }
            counted &= !(item.expression() instanceof Expr.Fragment) || item.alias() != null;
            String name = item.alias() == null && item.expression() instanceof Expr.Column column
                    ? column.name()
                    : item.alias();
            boolean first = name != null && names.add(name.toLowerCase(Locale.ROOT));
            if (counted) {
                add(companions, item.expression(), Companions.label(i + 1));
            } else if (name != null && first) {
                add(companions, item.expression(), Companions.label(name));
            }
        }
        return companions;
    }

    private void add(List<Select.Item> companions, Expr expression, String label) {
        String pattern = dialect.readers().companion(scope.typeOf(expression, null));
        if (pattern != null) {
            companions.add(new Select.Item(exact(pattern, expression), label));
        }
    }

    /** A least or greatest value is found among the exact ones, since the inexact may be in another order. */
    private static Expr exact(String pattern, Expr expression) {
        if (expression instanceof Expr.Aggregate call) {
            return new Expr.Aggregate(call.function(), call.distinct(), exact(pattern, call.argument()));
        } else if (expression instanceof Expr.Within within) {
            return new Expr.Within(within.table(), exact(pattern, within.expression()));
        } else if (expression instanceof Expr.Correlated correlated) {
            return new Expr.Correlated(
                    (self, aliases) -> exact(pattern, correlated.factory().apply(self, aliases)));
        } else if (expression instanceof Expr.Subquery subquery
                && subquery.select().columns().get(0).alias() == null) {
            return new Expr.Subquery(subquery.select()
                    .only(exact(pattern, subquery.select().columns().get(0).expression())));
        }
        return new Expr.Applied(pattern, expression);
    }
}
