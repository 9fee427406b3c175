package dev.tendril.sql.internal.render;

import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes one INSERT, UPDATE or DELETE on a table. Values may be plain or expressions. */
public final class ChangeWriter {

    private final SqlWriter out;
    private final Source.Table table;
    private final List<String> returning;

    public ChangeWriter(SqlWriter out, Source.Table table, List<String> returning) {
        this.out = out;
        this.table = table;
        this.returning = returning;
        out.scope = out.scope.enter(Select.from(table));
    }

    public Sql insert(List<String> columns, List<@Nullable Object[]> rows) {
        return statement("insert", () -> values(columns, rows));
    }

    public Sql insertIgnore(List<String> columns, List<@Nullable Object[]> rows) {
        return statement("insert", () -> values(columns, rows).sql(" on conflict do nothing"));
    }

    public Sql upsert(List<String> columns, List<@Nullable Object[]> rows, List<String> uniqueBy, List<String> update) {
        return statement(
                "insert", () -> values(columns, rows).sql(out.dialect.onConflict(quoted(uniqueBy), quoted(update))));
    }

    public Sql insertUsing(List<String> columns, Select source) {
        return statement("insert", () -> into(columns).sql(" ").select(source));
    }

    public Sql update(Map<String, Expr> values, Expr.Chain where) {
        return statement("update", () -> {
            out.sql("update ")
                    .table(table)
                    .sql(" set ")
                    .each(
                            out.dialect.has(Dialect.Feature.ASSIGNS_IN_TURN)
                                    ? new AssignmentOrder(out, table).of(values)
                                    : List.copyOf(values.entrySet()),
                            entry -> {
                                ColumnInfo column = column(entry.getKey());
                                out.sql(column.quoted()).sql(" = ");
                                store(column, entry.getValue());
                            });
            where(where);
        });
    }

    public Sql delete(Expr.Chain where) {
        return statement("delete", () -> {
            out.sql("delete from ").table(table);
            where(where);
        });
    }

    private Sql statement(String verb, Runnable body) {
        if (returning.isEmpty()) {
            body.run();
        } else {
            out.dialect.returning(out, verb, String.join(", ", quoted(returning)), body);
        }
        return out.toSql();
    }

    private SqlWriter values(List<String> names, List<@Nullable Object[]> rows) {
        if (names.isEmpty()) {
            return out.sql("insert into ").table(table).sql(out.dialect.defaultValues());
        }
        ColumnInfo[] columns = names.stream().map(this::column).toArray(ColumnInfo[]::new);
        out.expect(rows.size() * columns.length);
        return into(names).sql(" values ").each(rows, row -> {
            for (int i = 0; i < columns.length; i++) {
                out.sql(i == 0 ? "(" : ", ");
                store(columns[i], row[i]);
            }
            out.sql(")");
        });
    }

    private void store(ColumnInfo column, @Nullable Object value) {
        if (!(value instanceof Expr expression)) {
            out.dialect.values().store(out, column, value);
        } else if (expression instanceof Expr.Saved saved) {
            out.dialect.values().overwrite(out, column, saved.type(), saved.value());
        } else if (expression instanceof Expr.Value plain) {
            out.dialect.values().store(out, column, plain.value());
        } else if (expression instanceof Expr.Fragment fragment) {
            out.raw(fragment, List.of(column));
        } else {
            out.expression(expression);
        }
    }

    private SqlWriter into(List<String> columns) {
        return out.sql("insert into ")
                .table(table)
                .sql(" (")
                .each(quoted(columns), out::sql)
                .sql(")")
                .sql(
                        columns.stream().anyMatch(name -> column(name).generated())
                                ? out.dialect.overridingGenerated()
                                : "");
    }

    private void where(Expr.Chain where) {
        if (!where.isEmpty()) {
            out.sql(" where ").condition(where);
        }
    }

    private List<String> quoted(List<String> names) {
        return names.stream()
                .map(name -> name.equals("*") ? name : column(name).quoted())
                .toList();
    }

    private ColumnInfo column(String name) {
        return out.scope.column(null, name);
    }
}
