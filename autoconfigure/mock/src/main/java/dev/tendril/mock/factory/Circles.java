package dev.tendril.mock.factory;

import dev.tendril.sql.internal.ddl.ForeignKeyInfo;
import dev.tendril.sql.internal.jdbc.Changes;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.jdbc.Summaries;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.util.Assert;

/**
 * Stores rows that need each other. The first is inserted with null or a stand-in for its key, and gets the real one
 * once the row that it needs is there.
 */
final class Circles {

    private record Gap(Draft row, Link link, Draft parent) {}

    private final Factories factories;
    private final Database database;
    private final List<Gap> gaps = new ArrayList<>();
    private final Deque<Runnable> postponedChecks = new ArrayDeque<>();

    Circles(Factories factories) {
        this.factories = factories;
        this.database = factories.orm.internal();
    }

    /** Notes that a row will point at one that is not stored yet, which may be itself. */
    void leaveOpen(Draft row, Link link, Draft parent, PropertyValues values) {
        List<String> key = row.table.info.primaryKey();
        link.fix(row);
        for (Attribute part : link.from()) {
            if (!row.has(part)) {
                Assert.state(
                        !key.isEmpty() && !key.contains(part.column().name()),
                        () -> part + " needs a " + link.target() + " that needs it in turn, and the row has no other"
                                + " primary key by which to complete it later. Give it a value with with(...).");
                row.values.put(part.name(), part.canHoldNull() ? null : values.standIn(part));
            }
        }
        gaps.add(new Gap(row, link, parent));
    }

    /** Runs the insert of some rows of one table, and then closes the gaps that waited for them. */
    void insert(List<Draft> rows, Runnable insert) {
        TableFacts table = rows.get(0).table;
        List<ForeignKeyInfo> broken = gaps.stream()
                .filter(gap -> !gap.row().stored && gap.row().table.equals(table))
                .filter(gap ->
                        gap.link().from().stream().allMatch(part -> gap.row().get(part) != null))
                .flatMap(gap -> gap.link().foreignKey().stream())
                .distinct()
                .toList();
        ahead(table, broken, insert);
        rows.forEach(row -> row.stored = true);
        if (!broken.isEmpty()) {
            table.foreignKeys.stream().filter(key -> !broken.contains(key)).forEach(key -> verify(key, rows));
        }
        close();
    }

    private void ahead(TableFacts table, List<ForeignKeyInfo> broken, Runnable insert) {
        if (broken.isEmpty()) {
            insert.run();
        } else {
            postponedChecks.push(table.rules.insertAhead(
                    broken.get(0), () -> ahead(table, broken.subList(1, broken.size()), insert)));
        }
    }

    /** The database may have passed over the table's other foreign keys as well. */
    private void verify(ForeignKeyInfo key, List<Draft> rows) {
        TableFacts table = rows.get(0).table;
        List<Attribute> parts = key.columns().stream()
                .flatMap(column -> table.inColumn(column).stream())
                .toList();
        List<Expr> referenced = key.referenced().stream()
                .<Expr>map(column -> new Expr.Column(null, column))
                .toList();
        rows.stream()
                .filter(row ->
                        parts.size() == referenced.size() && parts.stream().allMatch(part -> row.get(part) != null))
                .map(row -> key.columns().stream().map(row::key).toList())
                .distinct()
                .forEach(values -> {
                    Select parent = Select.from(key.target()).where(Conditions.tupleEquals(referenced, values));
                    if (!new Summaries(database, parent).exists()) {
                        throw new DataIntegrityViolationException(parts.get(0) + " points at no row of '"
                                + key.target().name() + "'.");
                    }
                });
    }

    private void close() {
        List<Gap> ready = gaps.stream()
                .filter(gap -> gap.row().stored && gap.parent().stored)
                .toList();
        if (ready.isEmpty()) {
            return;
        }
        gaps.removeIf(gap -> gap.row().stored && gap.parent().stored);
        database.updateAll(ready.stream()
                .map(gap -> new Changes(database, find(gap.row())).plainUpdate(realKey(gap)))
                .toList());
        // Only a row that points at itself is one that the caller gets.
        ready.stream()
                .filter(gap -> gap.row().equals(gap.parent()) && gap.row().entity != null)
                .forEach(gap -> gap.row().entity = factories.orm.fresh(Objects.requireNonNull(gap.row().entity)));
        while (gaps.isEmpty() && !postponedChecks.isEmpty()) {
            postponedChecks.pop().run();
        }
    }

    private static Select find(Draft row) {
        List<String> key = row.table.info.primaryKey();
        return Select.from(row.table.table)
                .where(Conditions.tupleEquals(
                        key.stream()
                                .<Expr>map(column -> new Expr.Column(null, column))
                                .toList(),
                        key.stream().map(row::key).toList()));
    }

    private static Map<String, Expr> realKey(Gap gap) {
        Map<String, Expr> values = new LinkedHashMap<>();
        for (int i = 0; i < gap.link().from().size(); i++) {
            values.put(
                    gap.link().from().get(i).column().name(),
                    new Expr.Value(gap.parent().key(gap.link().to().get(i))));
        }
        return values;
    }
}
