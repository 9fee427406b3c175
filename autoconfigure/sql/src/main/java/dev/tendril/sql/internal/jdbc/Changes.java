package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.render.ChangeWriter;
import dev.tendril.sql.internal.render.Claim;
import dev.tendril.sql.internal.render.SqlWriter;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Updates or deletes the rows that a query matches, as they are once any other writer has finished with them. */
public record Changes(Database database, Select select) {

    /** Counts the rows that match, whether or not they had the values already. */
    public int update(Map<String, Expr> values) {
        check(values);
        return total(rows().write(part -> {
            Supplier<Integer> update =
                    () -> database.update(writer(part, List.of()).update(values, part.where()));
            if (database.isDry() || !database.dialect().has(Dialect.Feature.COUNTS_CHANGED_ROWS)) {
                return update.get();
            }
            return database.transactions().within(() -> {
                Select matching = Select.from(table()).where(part.where()).only(Expr.COUNT);
                Sql count = database.writer()
                        .claiming(new Claim(table(), matching))
                        .select(matching)
                        .toSql();
                int matched = database.list(count, Rows.of((row, number) -> row.getInt(1)))
                        .get(0);
                return Math.max(matched, update.get());
            });
        }));
    }

    public int adjust(String column, String sign, Number amount) {
        return update(Map.of(column, new Expr.Binary(new Expr.Column(null, column), sign, new Expr.Value(amount))));
    }

    public int delete() {
        return total(
                rows().write(part -> database.update(writer(part, List.of()).delete(part.where()))));
    }

    public <T> List<T> update(Map<String, Expr> values, List<String> returning, Rows<T> reader) {
        check(values);
        return all(rows().write(part -> database.update(writer(part, returning).update(values, part.where()), reader)));
    }

    public <T> List<T> delete(List<String> returning, Rows<T> reader) {
        return all(rows().write(part -> database.update(writer(part, returning).delete(part.where()), reader)));
    }

    /** The statement for a query that is only conditions on its table's own columns, to run in a batch. */
    public Sql plainUpdate(Map<String, Expr> values) {
        return new ChangeWriter(database.writer(), table(), List.of()).update(values, select.where());
    }

    /** Whether a row matches now, as a write would find, even if that is newer than the transaction's snapshot. */
    public boolean matchesAny() {
        boolean snapshot = database.dialect().has(Dialect.Feature.OLD_SNAPSHOTS)
                && database.transactions().isActive();
        if (!snapshot) {
            return new Summaries(database, select).exists();
        }
        Select first = select.only(Expr.ONE).orders(List.of()).atMost(1);
        Sql sql = database.writer()
                .claiming(new Claim(table(), first))
                .select(first)
                .toSql();
        return !database.list(sql, Rows.of((row, number) -> true)).isEmpty();
    }

    public Source.Table table() {
        if (select.from() instanceof Source.Table table && !select.isMerged()) {
            return table.as(table.name());
        }
        throw new InvalidQueryException(
                "Only a table can be written to, not a subquery, a union or a grouped or distinct query.");
    }

    /** The name of a column that is to be set, which must be the written table's own. */
    public String column(String text) {
        Expr.Column column = Names.column(text);
        Source.Table table = table();
        String owner = column.table();
        boolean joined = select.joins().stream()
                .anyMatch(
                        join -> column.schema() == null && join.source().alias().equalsIgnoreCase(owner));
        boolean own = owner == null
                || ((owner.equalsIgnoreCase(select.from().alias()) || (owner.equalsIgnoreCase(table.name()) && !joined))
                        && (column.schema() == null
                                || table.schema() == null
                                || column.schema().equalsIgnoreCase(table.schema())));
        if (!own) {
            throw new InvalidQueryException(Names.show(text) + " is not a column of '" + table.name()
                            + "', the only table that this update writes.")
                    .refusing(text);
        }
        return column.name();
    }

    private WrittenRows rows() {
        return new WrittenRows(database, select, table());
    }

    private ChangeWriter writer(WrittenRows.Part part, List<String> returning) {
        SqlWriter out = database.writer();
        return new ChangeWriter(part.claim() == null ? out : out.claiming(part.claim()), table(), returning);
    }

    private static void check(Map<String, Expr> values) {
        if (values.isEmpty()) {
            throw new InvalidQueryException("An update needs at least one value.");
        }
    }

    private static int total(List<Integer> counts) {
        return counts.stream().mapToInt(Integer::intValue).sum();
    }

    private static <T> List<T> all(List<List<T>> parts) {
        return parts.stream().flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
    }
}
