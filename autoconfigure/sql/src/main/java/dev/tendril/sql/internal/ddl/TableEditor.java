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
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.RowMapper;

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
            List<ForeignKeySpec> foreignKeys,
            List<Check> checks) {
        createTable(columns, primaryKey, checks, List.of());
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
        addTypeChecks(column);
    }

    public final void changeColumn(ColumnSpec column) {
        new ColumnChange(this, column).run();
    }

    public void dropColumn(String name) {
        checks().stream()
                .filter(check -> check.reads(name) && !check.name().isEmpty())
                .forEach(this::dropCheck);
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

    /**
     * For a database with no partial indexes. A whole index serves the same queries. A unique key gets one more part,
     * which is null in the rows that are left out, and nulls never collide.
     */
    public void addIndex(IndexSpec index) {
        List<String> parts = keyParts(index);
        if (index.unique && index.condition != null) {
            parts.add(keyPart(index, "case when " + index.condition + " then 1 end"));
        }
        String key = "(" + String.join(", ", parts) + ")";
        if (index.unique) {
            alter("add constraint " + name(index.name) + " unique " + key);
        } else {
            run("create index " + name(index.name) + " on " + table() + " " + key);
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

    /** The rows are tried first, so that a check which is to be replaced stays if they fail its successor. */
    public final void addCheck(Check check, boolean replacing) {
        if (!database.isDry() && hasRow("not (" + check.condition() + ")")) {
            throw new DataIntegrityViolationException("'" + table.name() + "' has rows that fail the new check '"
                    + check.name() + "'. Update those rows first.");
        }
        if (replacing) {
            findCheck(check.name()).ifPresent(this::dropCheck);
        }
        addConstraint(check);
    }

    public final void dropCheck(String name) {
        Optional<Check> found = findCheck(name);
        if (found.isEmpty() && !database.isDry()) {
            throw missing("check", name);
        }
        dropCheck(found.orElseGet(() -> new Check(dialect.fold(name), "")));
    }

    /** For each column that a check holds to a list of texts, by its name in the database, those texts. */
    public final Map<String, List<String>> checkedChoices() {
        List<Check> checks = checks();
        Map<String, List<String>> choices = new HashMap<>();
        info().columns()
                .forEach(column -> choices.put(column.name(), new TypeChecks(this).choices(checks, column.name())));
        choices.values().removeIf(List::isEmpty);
        return choices;
    }

    /** The database's name for a kind of column. A size such as {@code (255)} follows it. */
    protected abstract String typeName(ColumnType type);

    /** What follows the type of a column that is given a collation. */
    protected abstract String collate(String collation);

    protected abstract List<Check> checks();

    /** A column of this table as it is now. */
    protected abstract @Nullable StoredColumn stored(String name);

    protected abstract Set<Conversion> conversions();

    /** Runs statements with the session in UTC, the zone of a time that has none. */
    protected abstract void inUtc(Runnable statements);

    /** Gives a column its new definition, once no row is known to stand in the way. */
    protected void alterColumn(ColumnSpec column, StoredColumn stored) {
        String target = "alter column " + column(column.name);
        if (stored.identity() && !column.identity) {
            alter(target + " drop identity");
        } else if (!stored.identity() && !stored.computed()) {
            alter(target + " drop default");
        }
        if (!type(column).equals(stored.type()) || column.collation != null) {
            String converted = stored.computed() ? "" : conversion(column, stored);
            alter(target + " set data type " + changedType(column, stored)
                    + (converted.isEmpty() ? "" : " using " + converted));
        }
        alter(target + (column.nullable ? " drop not null" : " set not null"));
        if (!defaultClause(column).isEmpty()) {
            alter(target + " set" + defaultClause(column));
        }
    }

    /** A changed column's type, with its new collation or else its old one. */
    protected String changedType(ColumnSpec column, StoredColumn stored) {
        return type(column)
                + (column.collation == null && column.type.isText() ? stored.collation() : collation(column));
    }

    /** SQL for a value in its new type, or nothing where the database's own conversion is right. */
    protected String conversion(ColumnSpec column, StoredColumn stored) {
        return "";
    }

    /** The default that generates a key, for the key's new type. */
    protected String keptDefault(ColumnSpec column, StoredColumn stored, String expression) {
        return expression;
    }

    /** Keeps other sessions from writing until the transaction ends, where DDL has one. */
    protected void lockAgainstWrites() {}

    /** SQL for a column's value as the text that it would become. */
    protected String asText(String column, StoredColumn stored) {
        return "cast(" + column + " as varchar)";
    }

    /** SQL for a column's value itself where its text may not tell all, or else for null. */
    protected String exactly(String column, StoredColumn stored) {
        return stored.isFloating() || stored.isBinary() ? column : "null";
    }

    /** SQL for a column's text that equals only the very same text, whatever its collation. */
    protected String exactText(String column) {
        return "cast(" + column + " as varchar)";
    }

    protected String length(String text) {
        return "char_length(" + text + ")";
    }

    /** A condition for the rows that cannot be written in a new collation's character set, if there can be any. */
    protected @Nullable String outsideCharacterSet(ColumnSpec column) {
        return null;
    }

    protected boolean hasUnsignedTypes() {
        return false;
    }

    protected Expressions expressions() {
        return Expressions.STANDARD;
    }

    /** Whether a new constraint of this table could not have a name. */
    protected boolean isConstraintName(String name) {
        return findCheck(name).isPresent();
    }

    protected void addConstraint(Check check) {
        alter("add " + define(check));
    }

    protected void dropCheck(Check check) {
        alter("drop constraint " + dialect.quote(check.name()));
    }

    /** What stands for an expression in an index. */
    protected String keyPart(IndexSpec index, String expression) {
        return "(" + expression + ")";
    }

    protected String now() {
        return "current_timestamp";
    }

    protected String tableOptions() {
        return "";
    }

    protected String define(ColumnSpec column) {
        return column(column.name) + " " + type(column) + collation(column) + defaultClause(column)
                + (column.nullable ? "" : " not null") + (column.type.isGenerated() ? " primary key" : "");
    }

    protected String define(ForeignKeySpec key) {
        return "constraint " + name(key.name) + " foreign key " + columns(table, key.columns)
                + " references " + dialect.quote(database.catalog().table(key.target())) + " "
                + columns(key.target(), key.referenced)
                + (key.onDelete == ReferentialAction.NO_ACTION ? "" : " on delete " + sql(key.onDelete))
                + (key.onUpdate == ReferentialAction.NO_ACTION ? "" : " on update " + sql(key.onUpdate));
    }

    protected final String define(Check check) {
        return "constraint " + name(check.name()) + " check (" + check.condition() + ")";
    }

    /** For a database that has partial indexes. */
    protected final void createIndex(IndexSpec index) {
        run("create " + (index.unique ? "unique " : "") + "index " + name(index.name) + " on " + table() + " ("
                + String.join(", ", keyParts(index)) + ")"
                + (index.condition == null ? "" : " where " + index.condition));
    }

    protected final void addTypeChecks(ColumnSpec column) {
        new TypeChecks(this).of(column).forEach(this::addConstraint);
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

    protected final String collation(ColumnSpec column) {
        return column.collation == null ? "" : collate(column.collation);
    }

    protected String literal(ColumnSpec column, Object value) {
        return dialect.values().literal(dialect.values().normalize(value));
    }

    protected final void createTable(
            List<ColumnSpec> columns, List<String> primaryKey, List<Check> checks, List<String> constraints) {
        List<String> parts = new ArrayList<>(columns.stream().map(this::define).toList());
        if (!primaryKey.isEmpty()) {
            parts.add("primary key " + columns(table, primaryKey));
        }
        columns.forEach(column -> new TypeChecks(this).of(column).forEach(check -> parts.add(define(check))));
        checks.forEach(check -> parts.add(define(check)));
        parts.addAll(constraints);
        run("create table " + table() + " (" + String.join(", ", parts) + ")" + tableOptions());
    }

    protected String type(ColumnSpec column) {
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

    private Optional<Check> findCheck(String name) {
        return checks().stream()
                .filter(check -> check.name().equalsIgnoreCase(name))
                .findFirst();
    }

    private List<String> keyParts(IndexSpec index) {
        List<String> parts = new ArrayList<>();
        index.parts.forEach(part -> parts.add(part.expression() ? keyPart(index, part.text()) : column(part.text())));
        return parts;
    }

    private String column(Source.Table owner, String name) {
        ColumnInfo column = database.catalog().table(owner).column(name);
        return column == null ? name(name) : column.quoted();
    }

    private static String sql(ReferentialAction action) {
        return action.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
