package dev.tendril.sql.internal.ddl;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.Raw;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Source;
import dev.tendril.sql.internal.tree.SqlText;
import dev.tendril.sql.schema.ReferentialAction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.springframework.dao.DataIntegrityViolationException;

/** Runs the DDL for one table. This class has the standard statements, and each subclass its database's own. */
public abstract class TableEditor extends TableStatements {

    protected TableEditor(Database database, Source.Table table) {
        super(database, table);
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
        new ColumnChange(changer(), column).run();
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

    protected abstract ColumnChanger<?> changer();

    /** SQL for a column's text that equals only the very same text, whatever its collation. */
    public String exactText(String column) {
        return "cast(" + column + " as varchar)";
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

    public String type(ColumnSpec column) {
        return typeName(column.type) + column.size;
    }

    public final String defaultClause(ColumnSpec column) {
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

    private static String sql(ReferentialAction action) {
        return action.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
