package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.Raw;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Source;
import dev.tendril.sql.internal.tree.SqlText;
import dev.tendril.sql.schema.ReferentialAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs the DDL for one table. This class has the standard statements, and each subclass its database's own. */
public abstract class TableEditor {

    protected final Database database;
    protected final Dialect dialect;
    protected final Source.Table table;

    protected TableEditor(Database database, Source.Table table) {
        this.database = database;
        this.dialect = database.dialect();
        this.table = table;
    }

    public void create(
            List<ColumnSpec> columns,
            List<String> primaryKey,
            List<IndexSpec> indexes,
            List<ForeignKeySpec> foreignKeys) {
        createTable(columns, primaryKey, List.of());
        indexes.forEach(this::addIndex);
        foreignKeys.forEach(this::addForeign);
    }

    public void rename(String newName) {
        alter("rename to " + name(newName));
    }

    public void drop(boolean ifExists) {
        database.catalog().forget();
        run("drop table " + (ifExists ? "if exists " : "") + table());
    }

    public void addColumn(ColumnSpec column) {
        alter("add column " + define(column));
    }

    public void changeColumn(ColumnSpec column) {
        String target = "alter column " + column(column.name);
        alter(target + " drop default");
        alter(target + " set data type " + type(column) + conversion(column));
        alter(target + (column.nullable ? " drop not null" : " set not null"));
        if (!defaultClause(column).isEmpty()) {
            alter(target + " set" + defaultClause(column));
        }
    }

    public void dropColumn(String name) {
        alter("drop column " + column(name));
    }

    public void renameColumn(String name, String newName) {
        alter("rename column " + column(name) + " to " + name(newName));
    }

    public void addPrimary(List<String> names) {
        alter("add primary key " + columns(table, names));
    }

    public void dropPrimary() {
        alter("drop primary key");
    }

    public void addIndex(IndexSpec index) {
        if (index.unique) {
            alter("add constraint " + name(index.name) + " unique " + columns(table, index.columns));
        } else {
            run("create index " + name(index.name) + " on " + table() + " " + columns(table, index.columns));
        }
    }

    public void dropIndex(String name) {
        run("drop index " + inSchema(name));
    }

    public void renameIndex(String name, String newName) {
        run("alter index " + inSchema(name) + " rename to " + name(newName));
    }

    public void dropUnique(String name) {
        alter("drop constraint " + name(name));
    }

    public void renameUnique(String name, String newName) {
        alter("rename constraint " + name(name) + " to " + name(newName));
    }

    public void addForeign(ForeignKeySpec key) {
        alter("add " + define(key));
    }

    public void dropForeign(String name) {
        alter("drop constraint " + name(name));
    }

    public void renameForeign(String name, String newName) {
        alter("rename constraint " + name(name) + " to " + name(newName));
    }

    /** The database's name for a kind of column. A size such as {@code (255)} follows it. */
    protected abstract String typeName(ColumnType type);

    /** What follows a new type, to convert the values that are there. */
    protected String conversion(ColumnSpec column) {
        return "";
    }

    protected String now() {
        return "current_timestamp";
    }

    protected String tableOptions() {
        return "";
    }

    protected String define(ColumnSpec column) {
        return column(column.name) + " " + type(column) + defaultClause(column) + (column.nullable ? "" : " not null")
                + (column.type.isGenerated() ? " primary key" : "");
    }

    protected String define(ForeignKeySpec key) {
        return "constraint " + name(key.name) + " foreign key " + columns(table, key.columns)
                + " references " + dialect.quote(database.catalog().table(key.target())) + " "
                + columns(key.target(), key.referenced)
                + (key.onDelete == ReferentialAction.NO_ACTION ? "" : " on delete " + sql(key.onDelete))
                + (key.onUpdate == ReferentialAction.NO_ACTION ? "" : " on update " + sql(key.onUpdate));
    }

    protected String literal(ColumnSpec column, Object value) {
        return dialect.values().literal(dialect.values().normalize(value));
    }

    protected final void createTable(List<ColumnSpec> columns, List<String> primaryKey, List<String> constraints) {
        List<String> parts = new ArrayList<>(columns.stream().map(this::define).toList());
        if (!primaryKey.isEmpty()) {
            parts.add("primary key " + columns(table, primaryKey));
        }
        parts.addAll(constraints);
        run("create table " + table() + " (" + String.join(", ", parts) + ")" + tableOptions());
    }

    protected final String type(ColumnSpec column) {
        return typeName(column.type) + column.size;
    }

    protected final String defaultClause(ColumnSpec column) {
        if (column.defaultValue instanceof Raw raw) {
            if (!SqlText.placeholders(raw.toString()).isEmpty()) {
                throw new InvalidQueryException(
                        "The default of '" + column.name + "' cannot have bindings. Pass the value itself.");
            }
            return " default (" + raw + ")";
        }
        if (column.defaultValue != null) {
            return " default " + literal(column, column.defaultValue);
        }
        return column.defaultNow ? " default " + now() : "";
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
        return database.list(new Sql(sql, Arrays.asList(bindings)), Rows.of((row, number) -> row.getString(1)));
    }

    protected final InvalidQueryException missing(String kind, String name) {
        return new InvalidQueryException("'" + table.name() + "' has no " + kind + " named '" + name + "'.");
    }

    private String column(Source.Table owner, String name) {
        ColumnInfo column = database.catalog().table(owner).column(name);
        return column == null ? name(name) : column.quoted();
    }

    private static String sql(ReferentialAction action) {
        return action.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
