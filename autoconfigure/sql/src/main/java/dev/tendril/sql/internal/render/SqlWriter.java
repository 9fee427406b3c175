package dev.tendril.sql.internal.render;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.dialect.SqlOutput;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Order;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import dev.tendril.sql.internal.tree.SqlText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects the text and the bindings of one statement together, so that their order cannot differ. */
public final class SqlWriter implements SqlOutput {

    private static final int MOST_ALIASES = 200;

    final Dialect dialect;

    /** The sources in sight. */
    Scope scope;

    /** The table that unqualified columns belong to, inside an {@code Expr.Within}. */
    @Nullable
    String within;

    /** The write that this statement is, or finds the rows for. */
    @Nullable
    Claim claim;

    private final StringBuilder text = new StringBuilder(256);
    private final ArrayList<@Nullable Object> bindings = new ArrayList<>();
    private final SelectWriter selects = new SelectWriter(this);
    private final ExprWriter expressions = new ExprWriter(this);
    private final Tables tables;
    private int aliases;

    /** The tables that were read for this very statement; null until a type is in doubt. */
    private @Nullable Map<Source.Table, TableInfo> confirmed;

    public SqlWriter(Dialect dialect, Tables tables) {
        this.dialect = dialect;
        this.tables = tables;
        this.scope = new Scope(dialect, this::describe, null);
    }

    public Sql toSql() {
        return new Sql(text.toString(), bindings);
    }

    public SqlWriter claiming(Claim rows) {
        claim = rows;
        return this;
    }

    /** A query whose result Tendril reads itself, with the companions that make each value exact. */
    public Sql exactly(Select select) {
        List<Select.Item> companions = dialect.has(Dialect.Feature.INEXACT_READS)
                ? new CompanionColumns(dialect, scope.enter(select)).of(select)
                : List.of();
        select(companions.isEmpty() ? select : select.plusColumns(companions));
        return new Sql(text.toString(), bindings, companions.size());
    }

    /** A statement that is all raw SQL. An insert need not name its columns. */
    public Sql whole(Expr.Fragment statement) {
        Supplier<List<ColumnInfo>> near = () -> SqlText.tables(statement.sql()).stream()
                .flatMap(name -> describe(Names.table(name)).columns().stream())
                .toList();
        statement.bindings().forEach(this::binding);
        return new Sql(
                dialect.values().raw(statement, near, () -> SqlText.mayWrite(statement.sql()) ? near.get() : List.of()),
                bindings);
    }

    /** The column whose values an expression of a query has. */
    public ColumnInfo typeOf(Select select, Expr expression) {
        return scope.enter(select).typeOf(expression, null);
    }

    public SqlWriter select(Select select) {
        selects.write(select);
        return this;
    }

    @Override
    public SqlWriter expression(Expr expression) {
        expressions.write(expression);
        return this;
    }

    @Override
    public SqlWriter operand(Expr expression) {
        boolean raw = expression instanceof Expr.Fragment;
        return sql(raw ? "(" : "").expression(expression).sql(raw ? ")" : "");
    }

    /** Writes a condition with no parentheses round it. */
    SqlWriter condition(Expr.Chain chain) {
        expressions.writeLinks(chain);
        return this;
    }

    @Override
    public SqlWriter sql(String sql) {
        text.append(sql);
        return this;
    }

    @Override
    public SqlWriter name(String name) {
        return sql(dialect.quote(dialect.fold(name)));
    }

    @Override
    public SqlWriter table(Source.Table table) {
        if (claim != null) {
            claim.saw(table);
        }
        return sql(dialect.quote(scope.describe(table)));
    }

    @Override
    public SqlWriter bind(@Nullable Object value) {
        return sql("?").binding(value);
    }

    /** Writes raw SQL, which may be the value for some columns. */
    void raw(Expr.Fragment fragment, List<ColumnInfo> target) {
        // A comment at the end of a fragment must not swallow what follows it.
        sql(dialect.values().raw(fragment, scope::columns, () -> target))
                .sql(fragment.sql().contains("--") ? "\n" : "");
        fragment.bindings().forEach(this::binding);
    }

    /** Adds the binding for a placeholder that is already written. */
    SqlWriter binding(@Nullable Object value) {
        bindings.add(dialect.values().normalize(value));
        return this;
    }

    @Override
    public SqlWriter valueFor(ColumnInfo column, @Nullable Object value) {
        if (value instanceof Expr.Value plain) {
            return valueFor(column, plain.value());
        }
        if (value instanceof Expr expression) {
            return expression(expression);
        }
        bindings.add(dialect.values().fit(column, value));
        return sql("?");
    }

    @Override
    public <T> SqlWriter each(List<T> items, Consumer<T> writer) {
        for (int i = 0; i < items.size(); i++) {
            sql(i == 0 ? "" : ", ");
            writer.accept(items.get(i));
        }
        return this;
    }

    SqlWriter orders(List<Order> orders, Consumer<Expr> writer) {
        return sql(orders.isEmpty() ? "" : " order by ").each(orders, order -> dialect.order(this, order, writer));
    }

    /** What an expression would be written as here. */
    String textOf(Expr expression) {
        SqlWriter aside = new SqlWriter(dialect, tables);
        aside.scope = scope;
        return aside.expression(expression).text.toString();
    }

    /** From here on, goes by the tables as they are now. Another process may just have changed a column's type. */
    void confirmTypes() {
        if (confirmed == null) {
            confirmed = new HashMap<>();
        }
        scope.describeAgain();
    }

    private TableInfo describe(Source.Table table) {
        return confirmed == null
                ? tables.table(table)
                : confirmed.computeIfAbsent(table.as(table.name()), tables::refresh);
    }

    /** Makes room for many values at once. */
    void expect(int values) {
        bindings.ensureCapacity(values);
        text.ensureCapacity(text.length() + 4 * values);
    }

    String unusedAlias() {
        if (++aliases > MOST_ALIASES) {
            throw new InvalidQueryException(
                    "The query walks more than " + MOST_ALIASES + " relations. Does a scope refer to itself?");
        }
        return "r" + aliases;
    }
}
