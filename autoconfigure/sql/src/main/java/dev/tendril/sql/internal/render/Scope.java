package dev.tendril.sql.internal.render;

import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The sources that a statement can see, innermost first. It finds the database's spelling of each name. */
final class Scope {

    /** A source under its alias. The qualifier is what to write before its columns. */
    record Entry(String alias, String qualifier, TableInfo table) {}

    private final Dialect dialect;
    private final Function<Source.Table, TableInfo> catalog;
    private final @Nullable Scope outer;
    private final List<Entry> entries = new ArrayList<>(2);
    private final List<TableInfo> ctes = new ArrayList<>(0);

    Scope(Dialect dialect, Function<Source.Table, TableInfo> catalog, @Nullable Scope outer) {
        this.dialect = dialect;
        this.catalog = catalog;
        this.outer = outer;
    }

    Scope enter(Select select) {
        Scope inner = new Scope(dialect, catalog, this);
        for (Select.Cte cte : select.ctes()) {
            List<ColumnInfo> columns = cte.columns().isEmpty()
                    ? inner.outputs(cte.select())
                    : cte.columns().stream().map(dialect::undeclared).toList();
            inner.ctes.add(new TableInfo(null, dialect.fold(cte.name()), columns, List.of()));
        }
        for (Source source : select.sources()) {
            TableInfo table = inner.describe(source);
            boolean named = source instanceof Source.Table plain && !plain.isAliased();
            inner.entries.add(new Entry(
                    source.alias(), dialect.quote(named ? table.name() : dialect.fold(source.alias())), table));
        }
        return inner;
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
    Entry entry(String alias) {
        for (Entry entry : entries) {
            if (entry.alias().equalsIgnoreCase(alias)) {
                return entry;
            }
        }
        return outer == null ? null : outer.entry(alias);
    }

    ColumnInfo column(@Nullable String table, String name) {
        for (Entry entry : entries) {
            ColumnInfo column = table == null || entry.alias().equalsIgnoreCase(table)
                    ? entry.table().column(name)
                    : null;
            if (column != null) {
                return column;
            }
        }
        return outer == null ? dialect.undeclared(name) : outer.column(table, name);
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
            if (item.alias() != null) {
                outputs.add(dialect.undeclared(item.alias()));
            } else if (item.expression() instanceof Expr.Column column) {
                outputs.addAll(inner.expand(column));
            }
        }
        return outputs;
    }

    private List<ColumnInfo> expand(Expr.Column column) {
        if (!column.name().equals("*")) {
            return List.of(column(column.table(), column.name()));
        }
        return entries.stream()
                .filter(entry -> column.table() == null || entry.alias().equalsIgnoreCase(column.table()))
                .flatMap(entry -> entry.table().columns().stream())
                .toList();
    }
}
