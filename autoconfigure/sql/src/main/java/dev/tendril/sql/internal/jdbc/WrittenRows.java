package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.RowLock;
import dev.tendril.sql.UnsupportedFeatureException;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.render.Claim;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that an UPDATE or DELETE is for. A database that waits for another transaction's row checks the
 * statement's own conditions again afterwards, but not those inside a subquery. So a write with a join, an alias or a
 * limit picks its rows by primary key with a query that locks them, and that query does check again.
 */
final class WrittenRows {

    private static final int MOST_ROUNDS = 5;
    private static final int MOST_KEYS = 50_000;
    private static final int MOST_TUPLES = 500;

    /** The rows of one statement: its condition, and how the queries in that are to lock. */
    record Part(Expr.Chain where, @Nullable Claim claim) {}

    private final Database database;
    private final Dialect dialect;
    private final Select select;
    private final Source.Table table;

    WrittenRows(Database database, Select select, Source.Table table) {
        this.database = database;
        this.dialect = database.dialect();
        // With one writer at a time, no row is ever locked by another.
        this.select = dialect.has(Dialect.Feature.ONE_WRITER) ? select.lock(null) : select;
        this.table = table;
    }

    /** Runs a statement for the rows, or for each part of them if they are listed and many. */
    <T> List<T> write(Function<Part, T> statement) {
        boolean plain = select.joins().isEmpty()
                && select.ctes().isEmpty()
                && !select.isSliced()
                && select.from().equals(table);
        boolean waits = select.lock() != RowLock.UPDATE_SKIP_LOCKED && select.lock() != RowLock.UPDATE_NO_WAIT;
        if (plain && waits && isFlat(select.where())) {
            return List.of(statement.apply(new Part(select.where(), null)));
        }
        boolean rereads = readsTableAgain();
        boolean alone = dialect.has(Dialect.Feature.ONE_WRITER) || database.isDry();
        // Where locking reads see past the snapshot, a subquery that locks is as good as asking again.
        boolean stale = rereads && !alone && !dialect.has(Dialect.Feature.OLD_SNAPSHOTS);
        List<String> key = database.catalog().primaryKey(table);
        boolean direct = plain && waits && !stale && (!rereads || dialect.has(Dialect.Feature.SUBQUERY_ON_TARGET));
        if (direct || (key.isEmpty() && (plain || database.isDry()))) {
            return List.of(statement.apply(new Part(select.where(), new Claim(table, null))));
        }
        if (key.isEmpty()) {
            throw new UnsupportedFeatureException(
                    dialect.product(),
                    "a write with a join, an alias or a limit on '" + table.name() + "', which has no primary key",
                    "Use whereIn or whereExists.");
        }
        Select pick = pick(key);
        List<Expr> operands =
                key.stream().<Expr>map(column -> new Expr.Column(null, column)).toList();
        if (alone || (!select.isSliced() && waits && !stale && dialect.has(Dialect.Feature.LOCKS_IN_WRITES))) {
            // DISTINCT stops a database from merging the derived table back into the statement.
            Select rows = pick.distinct(!select.isSliced() && !dialect.has(Dialect.Feature.SUBQUERY_ON_TARGET));
            Expr among = new Expr.InQuery(operands, Select.from(new Source.Derived(rows, "picked")));
            return List.of(
                    statement.apply(new Part(Expr.Chain.EMPTY.narrow(among), alone ? null : new Claim(table, rows))));
        }
        return database.transactions()
                .retryingDeadlocks(() ->
                        Lists.partition(lock(pick, stale), key.size() == 1 ? MOST_KEYS : MOST_TUPLES).stream()
                                .map(keys -> statement.apply(
                                        new Part(Expr.Chain.EMPTY.narrow(Conditions.tuplesIn(operands, keys)), null)))
                                .toList());
    }

    /** A right join's rows without the table are none of its, and some databases refuse to lock through one. */
    private Select pick(List<String> key) {
        List<Select.Joined> joins = select.joins().stream()
                .map(join -> join.kind().equals("right") ? new Select.Joined("inner", join.source(), join.on()) : join)
                .toList();
        return select.joins(joins)
                .orders(
                        select.isSliced()
                                ? select.orders().stream()
                                        .map(order -> order.on(select.unalias(order.expression())))
                                        .toList()
                                : List.of())
                .columns(key.stream()
                        .map(column -> new Select.Item(select.from().column(column)))
                        .toList());
    }

    /** Where a subquery may have been stale, it asks until the answer is of rows that were locked before it asked. */
    private List<List<@Nullable Object>> lock(Select pick, boolean stale) {
        Map<Object, List<@Nullable Object>> found = ask(pick);
        Set<Object> locked = new HashSet<>();
        for (int round = 1; stale && !locked.containsAll(found.keySet()); round++) {
            if (round == MOST_ROUNDS) {
                found.keySet().retainAll(locked);
            } else {
                locked.addAll(found.keySet());
                found = ask(pick);
            }
        }
        return List.copyOf(found.values());
    }

    private Map<Object, List<@Nullable Object>> ask(Select pick) {
        Sql sql =
                database.writer().claiming(new Claim(table, pick)).select(pick).toSql();
        Map<Object, List<@Nullable Object>> keys = new LinkedHashMap<>();
        for (List<@Nullable Object> key :
                database.list(sql, RowMappers.positions(dialect, pick.columns().size()))) {
            keys.put(
                    key.stream()
                            .map(part ->
                                    part instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : Optional.ofNullable(part))
                            .toList(),
                    key);
        }
        return keys;
    }

    private boolean readsTableAgain() {
        Claim counting = new Claim(table, null);
        database.writer().claiming(counting).select(select);
        return counting.mentions() > 1;
    }

    /** Whether a condition is surely without a subquery of the builder's. */
    private static boolean isFlat(Expr expression) {
        if (expression instanceof Expr.Chain chain) {
            return chain.links().stream().allMatch(link -> isFlat(link.condition()));
        } else if (expression instanceof Expr.Binary binary) {
            return isFlat(binary.left()) && isFlat(binary.right());
        } else if (expression instanceof Expr.Within within) {
            return isFlat(within.expression());
        } else if (expression instanceof Expr.IsNull test) {
            return isFlat(test.operand());
        } else if (expression instanceof Expr.In in) {
            return isFlat(in.operand());
        }
        return expression instanceof Expr.Column
                || expression instanceof Expr.Value
                || expression instanceof Expr.Fragment;
    }
}
