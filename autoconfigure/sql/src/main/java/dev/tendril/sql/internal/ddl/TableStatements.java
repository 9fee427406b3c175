package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Source;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;

/** Spells the names of one table, and runs statements about it. */
public abstract class TableStatements {

    protected final Database database;
    protected final Dialect dialect;
    protected final Source.Table table;

    protected TableStatements(Database database, Source.Table table) {
        this.database = database;
        this.dialect = database.dialect();
        this.table = table;
    }

    /** Runs statements between two others. The second also runs after a failure, unless a rollback will do its work. */
    protected final void between(String before, Runnable statements, String after) {
        run(before);
        try {
            statements.run();
        } catch (RuntimeException failure) {
            if (!dialect.has(Dialect.Feature.TRANSACTIONAL_DDL)) {
                run(after);
            }
            throw failure;
        }
        run(after);
    }

    protected final boolean hasRow(String condition) {
        return !ask("select 1 from " + table() + " where " + condition + " limit 1")
                .isEmpty();
    }

    protected final TableInfo info() {
        return database.catalog().table(table);
    }

    protected final String table() {
        return dialect.quote(info());
    }

    protected final String column(String name) {
        return column(table, name);
    }

    /** A column's name as the database's catalog has it. */
    protected final String spelling(String name) {
        ColumnInfo column = info().column(name);
        return column == null ? dialect.fold(name) : column.name();
    }

    protected final String columns(Source.Table owner, List<String> names) {
        return names.stream().map(name -> column(owner, name)).collect(Collectors.joining(", ", "(", ")"));
    }

    protected final String name(String name) {
        return dialect.quote(dialect.fold(name));
    }

    protected final String inSchema(String name) {
        return (table.schema() == null ? "" : name(table.schema()) + ".") + name(name);
    }

    protected final void alter(String change) {
        run("alter table " + table() + " " + change);
    }

    protected final void run(String sql) {
        database.execute(new Sql(sql));
    }

    /** The first column of a query on the database's own catalog. */
    protected final List<String> ask(String sql, @Nullable Object... bindings) {
        return ask((row, number) -> row.getString(1), sql, bindings);
    }

    protected final <T> List<T> ask(RowMapper<T> mapper, String sql, @Nullable Object... bindings) {
        return database.list(new Sql(sql, Arrays.asList(bindings)), Rows.of(mapper));
    }

    protected final InvalidQueryException missing(String kind, String name) {
        return new InvalidQueryException("'" + table.name() + "' has no " + kind + " named '" + name + "'.");
    }

    private String column(Source.Table owner, String name) {
        ColumnInfo column = database.catalog().table(owner).column(name);
        return column == null ? name(name) : column.quoted();
    }
}
