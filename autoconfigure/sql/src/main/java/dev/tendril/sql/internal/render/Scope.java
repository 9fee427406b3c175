package dev.tendril.sql.internal.render;

import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.ColumnKind;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sources that a statement can see, innermost first. It finds the database's spelling of each name. */
final class Scope {

    /** A source under its alias. The qualifier is what to write before its columns. */
    record Entry(Source source, String qualifier, TableInfo table) {

        /** A table that was named without a schema may be in any. */
        boolean isCalled(@Nullable String schema, String alias) {
            return source.alias().equalsIgnoreCase(alias)
                    && (schema == null
                            || (source instanceof Source.Table plain
                                    && !plain.isAliased()
                                    && (plain.schema() == null || schema.equalsIgnoreCase(plain.schema()))));
        }
    }

    private final Dialect dialect;
    private final Function<Source.Table, TableInfo> catalog;
    private final @Nullable Scope outer;
    private final List<Entry> entries = new ArrayList<>(2);
    private List<Select.Cte> definitions = List.of();
    private final List<TableInfo> ctes = new ArrayList<>(0);

    Scope(Dialect dialect, Function<Source.Table, TableInfo> catalog, @Nullable Scope outer) {
        this.dialect = dialect;
        this.catalog = catalog;
        this.outer = outer;
    }

    Scope enter(Select select) {
        Scope inner = new Scope(dialect, catalog, this);
        inner.definitions = select.ctes();
        inner.describeCtes();
        for (Source source : select.sources()) {
            TableInfo table = inner.describe(source);
            boolean named = source instanceof Source.Table plain && !plain.isAliased();
            inner.entries.add(
                    new Entry(source, dialect.quote(named ? table.name() : dialect.fold(source.alias())), table));
        }
        return inner;
    }

    void describeAgain() {
        if (outer != null) {
            outer.describeAgain();
        }
        List<Entry> known = List.copyOf(entries);
        entries.clear();
        describeCtes();
        known.forEach(entry -> entries.add(new Entry(entry.source(), entry.qualifier(), describe(entry.source()))));
    }

    /** Every column in sight. */
    List<ColumnInfo> columns() {
        List<ColumnInfo> own = expand(new Expr.Column(null, "*"));
        return outer == null ? own : Lists.concat(own, outer.columns());
    }

    private void describeCtes() {
        ctes.clear();
        for (Select.Cte cte : definitions) {
            List<ColumnInfo> columns = cte.columns().isEmpty()
                    ? outputs(cte.select())
                    : cte.columns().stream().map(dialect::undeclared).toList();
            ctes.add(new TableInfo(null, dialect.fold(cte.name()), columns, List.of()));
        }
    }

    TableInfo describe(Source source) {
        if (source instanceof Source.Table table) {
            TableInfo cte = table.schema() == null ? cte(table.name()) : null;
            return cte != null ? cte : catalog.apply(table);
        }
        List<ColumnInfo> columns = List.of();
        if (source instanceof Source.Derived derived) {
            columns = outputs(derived.select());
        } else if (source instanceof Source.Lateral lateral) {
            columns = outputs(lateral.select());
        } else if (source instanceof Source.Union union) {
            columns = outputs(union.members().get(0).select());
        }
        return new TableInfo(null, source.alias(), columns, List.of());
    }

    @Nullable
    Entry entry(@Nullable String schema, String alias) {
        for (Entry entry : entries) {
            if (entry.isCalled(schema, alias)) {
                return entry;
            }
        }
        return outer == null ? null : outer.entry(schema, alias);
    }

    ColumnInfo column(@Nullable String table, String name) {
        return column(null, table, name);
    }

    ColumnInfo column(@Nullable String schema, @Nullable String table, String name) {
        for (Entry entry : entries) {
            ColumnInfo column = table == null || entry.isCalled(schema, table)
                    ? entry.table().column(name)
                    : null;
            if (column != null) {
                return column;
            }
        }
        return outer == null ? dialect.undeclared(name) : outer.column(schema, table, name);
    }

    /** The column whose values an expression has, as far as that can be told. */
    ColumnInfo typeOf(Expr expression, @Nullable String within) {
        if (expression instanceof Expr.Column column) {
            return column(column.schema(), column.table() != null ? column.table() : within, column.name());
        } else if (expression instanceof Expr.Within inner) {
            return typeOf(inner.expression(), inner.table());
        } else if (expression instanceof Expr.Aggregate call) {
            return switch (call.function()) {
                case "count" -> ColumnInfo.of("count", "", ColumnKind.INTEGER, "");
                case "sum", "avg" -> total(call, within);
                case "lower" -> ColumnInfo.of("lower", "", ColumnKind.TEXT, "text");
                default -> typeOf(call.argument(), within);
            };
        } else if (expression instanceof Expr.Subquery subquery
                && subquery.select().columns().size() == 1) {
            return enter(subquery.select())
                    .typeOf(subquery.select().columns().get(0).expression(), null);
        } else if (expression instanceof Expr.Correlated correlated && within != null) {
            AtomicInteger aliases = new AtomicInteger();
            return typeOf(correlated.factory().apply(within, () -> "t" + aliases.incrementAndGet()), within);
        }
        return dialect.undeclared("value");
    }

    /** The columns that an entry of a select list stands for. Those of raw SQL are not known. */
    List<ColumnInfo> outputs(Select.Item item) {
        if (item.alias() != null) {
            return List.of(typeOf(item.expression(), null).as(dialect.undeclared(item.alias())));
        }
        return item.expression() instanceof Expr.Column column ? expand(column) : List.of();
    }

    /** What a {@code *} stands for. */
    List<Expr.Column> starred(Expr.Column star) {
        return matching(star)
                .flatMap(entry -> entry.table().columns().stream()
                        .map(column -> entry.source().column(column.name())))
                .toList();
    }

    private ColumnInfo total(Expr.Aggregate call, @Nullable String within) {
        return switch (typeOf(call.argument(), within).kind()) {
            case INTEGER, DECIMAL -> ColumnInfo.of(call.function(), "", ColumnKind.DECIMAL, "");
            default -> dialect.undeclared(call.function());
        };
    }

    private Stream<Entry> matching(Expr.Column star) {
        String table = star.table();
        return entries.stream().filter(entry -> table == null || entry.isCalled(star.schema(), table));
    }

    private @Nullable TableInfo cte(String name) {
        for (TableInfo cte : ctes) {
            if (cte.name().equalsIgnoreCase(name)) {
                return cte;
            }
        }
        return outer == null ? null : outer.cte(name);
    }

    private List<ColumnInfo> outputs(Select select) {
        Scope inner = enter(select);
        List<ColumnInfo> outputs = new ArrayList<>();
        for (Select.Item item : select.columns().isEmpty() ? List.of(new Select.Item(Expr.STAR)) : select.columns()) {
            outputs.addAll(inner.outputs(item));
        }
        return outputs;
    }

    private List<ColumnInfo> expand(Expr.Column column) {
        return column.name().equals("*")
                ? matching(column)
                        .flatMap(entry -> entry.table().columns().stream())
                        .toList()
                : List.of(typeOf(column, null));
    }
}
