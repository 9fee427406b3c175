package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.UnsupportedFeatureException;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.render.ChangeWriter;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.List;
import java.util.Map;

/** Updates or deletes the rows that a query matches. */
public record Changes(Database database, Select select) {

    public int update(Map<String, Expr> values) {
        return database.update(updateSql(values, List.of()));
    }

    public int adjust(String column, String sign, Number amount) {
        return update(Map.of(column, new Expr.Binary(new Expr.Column(null, column), sign, new Expr.Value(amount))));
    }

    public int delete() {
        return database.update(deleteSql(List.of()));
    }

    public Sql updateSql(Map<String, Expr> values, List<String> returning) {
        if (values.isEmpty()) {
            throw new InvalidQueryException("An update needs at least one value.");
        }
        return new ChangeWriter(database.writer(), table(), returning).update(values, condition());
    }

    public Sql deleteSql(List<String> returning) {
        return new ChangeWriter(database.writer(), table(), returning).delete(condition());
    }

    public Source.Table table() {
        if (select.from() instanceof Source.Table table && !select.isMerged()) {
            return table.as(table.name());
        }
        throw new InvalidQueryException(
                "Only a table can be written to, not a subquery, a union or a grouped or distinct query.");
    }

    /** Databases disagree on joins, aliases and limits in a write, so such a query picks its rows by primary key. */
    private Expr.Chain condition() {
        Source.Table table = table();
        boolean plain = select.joins().isEmpty()
                && select.ctes().isEmpty()
                && !select.isSliced()
                && select.from().equals(table);
        if (plain && (database.dialect().has(Dialect.Feature.SUBQUERY_ON_TARGET) || !hasSubquery(select.where()))) {
            return select.where();
        }
        List<String> key = database.catalog().primaryKey(table);
        if (key.isEmpty() && (plain || database.isDry())) {
            return select.where();
        }
        if (key.isEmpty()) {
            throw new UnsupportedFeatureException(
                    database.dialect().product(),
                    "a write with a join, an alias or a limit on '" + table.name() + "', which has no primary key",
                    "Use whereIn or whereExists.");
        }
        List<Select.Item> picked = key.stream()
                .map(column -> new Select.Item(new Expr.Column(select.from().alias(), column)))
                .toList();
        // DISTINCT stops MySQL from merging the derived table back into the statement.
        Select rows = (select.isSliced() ? select : select.orders(List.of()).distinct(true))
                .columns(picked)
                .lock(null);
        List<Expr> operands =
                key.stream().<Expr>map(column -> new Expr.Column(null, column)).toList();
        return Expr.Chain.EMPTY.narrow(new Expr.InQuery(operands, Select.from(new Source.Derived(rows, "picked"))));
    }

    private static boolean hasSubquery(Expr condition) {
        if (condition instanceof Expr.Chain chain) {
            return chain.links().stream().anyMatch(link -> hasSubquery(link.condition()));
        }
        if (condition instanceof Expr.Not not) {
            return hasSubquery(not.condition());
        }
        if (condition instanceof Expr.Within within) {
            return hasSubquery(within.expression());
        }
        return condition instanceof Expr.Exists
                || condition instanceof Expr.InQuery
                || condition instanceof Expr.Correlated
                || (condition instanceof Expr.Binary binary && binary.right() instanceof Expr.Subquery);
    }
}
