package dev.tendril.sql.schema;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.Raw;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.dialect.Sql;
import dev.tendril.sql.internal.dialect.TableInfo;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.jdbc.Rows;
import dev.tendril.sql.internal.tree.Source;
import dev.tendril.sql.internal.tree.SqlText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs the DDL for one table. This class has the standard statements, and each subclass its database's own. */
abstract class TableEditor {

    final Database database;
    final Dialect dialect;
    final Source.Table table;

    TableEditor(Database database, Source.Table table) {
        this.database = database;
        this.dialect = database.dialect();
        this.table = table;
    }

    void create(
            List<ColumnDefinition> columns,
            List<String> primaryKey,
            List<IndexDefinition> indexes,
            List<ForeignKeyDefinition> foreignKeys) {
        createTable(columns, primaryKey, List.of());
        indexes.forEach(this::addIndex);
        foreignKeys.forEach(this::addForeign);
    }

    void rename(String newName) {
        alter("rename to " + name(newName));
    }

    void drop(boolean ifExists) {
        database.catalog().forget();
        run("drop table " + (ifExists ? "if exists " : "") + table());
    }

    void addColumn(ColumnDefinition column) {
        alter("add column " + define(column));
    }

    void changeColumn(ColumnDefinition column) {
        String target = "alter column " + column(column.name);
        alter(target + " drop default");
        alter(target + " set data type " + type(column) + conversion(column));
        alter(target + (column.nullable ? " drop not null" : " set not null"));
        if (!defaultClause(column).isEmpty()) {
            alter(target + " set" + defaultClause(column));
        }
    }

    void dropColumn(String name) {
        alter("drop column " + column(name));
    }

    void renameColumn(String name, String newName) {
        alter("rename column " + column(name) + " to " + name(newName));
    }

    void addPrimary(List<String> names) {
        alter("add primary key " + columns(table, names));
    }

    void dropPrimary() {
        alter("drop primary key");
    }

    void addIndex(IndexDefinition index) {
        if (index.unique) {
            alter("add constraint " + name(index.name) + " unique " + columns(table, index.columns));
        } else {
            run("create index " + name(index.name) + " on " + table() + " " + columns(table, index.columns));
        }
    }

    void dropIndex(String name) {
        run("drop index " + inSchema(name));
    }

    void renameIndex(String name, String newName) {
        run("alter index " + inSchema(name) + " rename to " + name(newName));
    }

    void dropUnique(String name) {
        alter("drop constraint " + name(name));
    }

    void renameUnique(String name, String newName) {
        alter("rename constraint " + name(name) + " to " + name(newName));
    }

    void addForeign(ForeignKeyDefinition key) {
        alter("add " + define(key));
    }

    void dropForeign(String name) {
        alter("drop constraint " + name(name));
    }

    void renameForeign(String name, String newName) {
        alter("rename constraint " + name(name) + " to " + name(newName));
    }

    /** What follows a new type, to convert the values that are there. */
    String conversion(ColumnDefinition column) {
        return "";
    }

    String now() {
        return "current_timestamp";
    }

    String tableOptions() {
        return "";
    }

    String define(ColumnDefinition column) {
        return column(column.name) + " " + type(column) + defaultClause(column) + (column.nullable ? "" : " not null")
                + (column.type.isGenerated() ? " primary key" : "");
    }

    String define(ForeignKeyDefinition key) {
        return "constraint " + name(key.name) + " foreign key " + columns(table, key.columns)
                + " references " + dialect.quote(database.catalog().table(key.target())) + " "
                + columns(key.target(), key.referenced)
                + (key.onDelete == ReferentialAction.NO_ACTION ? "" : " on delete " + key.onDelete.sql())
                + (key.onUpdate == ReferentialAction.NO_ACTION ? "" : " on update " + key.onUpdate.sql());
    }

    String literal(ColumnDefinition column, Object value) {
        return dialect.values().literal(dialect.values().normalize(value));
    }

    final void createTable(List<ColumnDefinition> columns, List<String> primaryKey, List<String> constraints) {
        List<String> parts = new ArrayList<>(columns.stream().map(this::define).toList());
        if (!primaryKey.isEmpty()) {
            parts.add("primary key " + columns(table, primaryKey));
        }
        parts.addAll(constraints);
        run("create table " + table() + " (" + String.join(", ", parts) + ")" + tableOptions());
    }

    final String type(ColumnDefinition column) {
        return column.type.in(dialect.family()) + column.size;
    }

    final String defaultClause(ColumnDefinition column) {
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

    final TableInfo info() {
        return database.catalog().table(table);
    }

    final String table() {
        return dialect.quote(info());
    }

    final String column(String name) {
        return column(table, name);
    }

    final String columns(Source.Table owner, List<String> names) {
        return names.stream().map(name -> column(owner, name)).collect(Collectors.joining(", ", "(", ")"));
    }

    final String name(String name) {
        return dialect.quote(dialect.fold(name));
    }

    final String inSchema(String name) {
        return (table.schema() == null ? "" : name(table.schema()) + ".") + name(name);
    }

    final void alter(String change) {
        run("alter table " + table() + " " + change);
    }

    final void run(String sql) {
        database.execute(new Sql(sql));
    }

    /** The first column of a query on the database's own catalog. */
    final List<String> ask(String sql, @Nullable Object... bindings) {
        return database.list(new Sql(sql, Arrays.asList(bindings)), Rows.of((row, number) -> row.getString(1)));
    }

    final InvalidQueryException missing(String kind, String name) {
        return new InvalidQueryException("'" + table.name() + "' has no " + kind + " named '" + name + "'.");
    }

    private String column(Source.Table owner, String name) {
        ColumnInfo column = database.catalog().table(owner).column(name);
        return column == null ? name(name) : column.quoted();
    }
}
