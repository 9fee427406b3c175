package dev.tendril.sql.schema;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.ddl.Check;
import dev.tendril.sql.internal.ddl.ColumnSpec;
import dev.tendril.sql.internal.ddl.ColumnType;
import dev.tendril.sql.internal.ddl.DdlNames;
import dev.tendril.sql.internal.ddl.Expressions;
import dev.tendril.sql.internal.ddl.ForeignKeySpec;
import dev.tendril.sql.internal.ddl.IndexSpec;
import dev.tendril.sql.internal.ddl.TableEditor;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The columns, indexes and keys of a new table, or the changes to an existing one. */
public final class Blueprint {

    private final String table;
    private final List<ColumnSpec> columns = new ArrayList<>();
    private final List<String> primaryKey = new ArrayList<>();
    private final List<IndexSpec> indexes = new ArrayList<>();
    private final List<ForeignKeySpec> foreignKeys = new ArrayList<>();
    private final List<Check> checks = new ArrayList<>();
    private final List<Consumer<TableEditor>> steps = new ArrayList<>();
    private boolean alters;

    Blueprint(String table) {
        this.table = table;
    }

    /** A generated 64-bit primary key named {@code id}. */
    public ColumnDefinition id() {
        return id("id");
    }

    public ColumnDefinition id(String name) {
        return column(name, ColumnType.ID, "");
    }

    /** A generated 32-bit primary key. */
    public ColumnDefinition increments(String name) {
        return column(name, ColumnType.INCREMENTS, "");
    }

    /**
     * A column that fits an {@link #id()}. Call {@code references} on it for the foreign key. Where the database needs
     * both ends to be alike, it gets the size and sign of the key that it references.
     */
    public ColumnDefinition foreignId(String name) {
        ColumnSpec column = new ColumnSpec(name, ColumnType.BIG_INTEGER, "");
        column.fitsKey = true;
        return column(column);
    }

    /** Text of up to 255 characters. */
    public ColumnDefinition string(String name) {
        return string(name, 255);
    }

    public ColumnDefinition string(String name, int length) {
        return column(name, ColumnType.STRING, "(" + Select.atLeast(1, length, "length") + ")");
    }

    /** Text of any length. */
    public ColumnDefinition text(String name) {
        return column(name, ColumnType.TEXT, "");
    }

    /**
     * Text that must be exactly one of some values, each of up to 255 characters. It sorts as text. To add or remove a
     * value, list them all again and call {@code change()}.
     */
    public ColumnDefinition enumeration(String name, String... values) {
        ColumnSpec column = new ColumnSpec(name, ColumnType.STRING, "(255)");
        column.choices = List.of(values);
        if (values.length == 0
                || Set.copyOf(column.choices).size() < values.length
                || column.choices.stream().anyMatch(value -> value.length() > 255)) {
            throw new InvalidQueryException(
                    "The enum '" + name + "' needs values, all different and of up to 255 characters.");
        }
        return column(column);
    }

    public ColumnDefinition smallInteger(String name) {
        return column(name, ColumnType.SMALL_INTEGER, "");
    }

    public ColumnDefinition integer(String name) {
        return column(name, ColumnType.INTEGER, "");
    }

    public ColumnDefinition bigInteger(String name) {
        return column(name, ColumnType.BIG_INTEGER, "");
    }

    public ColumnDefinition bool(String name) {
        return column(name, ColumnType.BOOLEAN, "");
    }

    public ColumnDefinition decimal(String name, int precision, int scale) {
        return column(
                name,
                ColumnType.DECIMAL,
                "(" + Select.atLeast(1, precision, "precision") + "," + Select.atLeast(0, scale, "scale") + ")");
    }

    public ColumnDefinition doublePrecision(String name) {
        return column(name, ColumnType.DOUBLE, "");
    }

    /** For a {@code LocalDate}. */
    public ColumnDefinition date(String name) {
        return column(name, ColumnType.DATE, "");
    }

    /** For a {@code LocalTime}. */
    public ColumnDefinition time(String name) {
        return column(name, ColumnType.TIME, "");
    }

    /** For a {@code LocalDateTime}. */
    public ColumnDefinition dateTime(String name) {
        return column(name, ColumnType.DATE_TIME, "");
    }

    /** For an {@code Instant}, to the microsecond. */
    public ColumnDefinition timestamp(String name) {
        return column(name, ColumnType.TIMESTAMP, "");
    }

    public ColumnDefinition uuid(String name) {
        return column(name, ColumnType.UUID, "");
    }

    /** A JSON document, written and read as text. */
    public ColumnDefinition json(String name) {
        return column(name, ColumnType.JSON, "");
    }

    public ColumnDefinition binary(String name) {
        return column(name, ColumnType.BINARY, "");
    }

    /** {@code created_at} and {@code updated_at}, both defaulting to now. */
    public void timestamps() {
        timestamp("created_at").defaultNow();
        timestamp("updated_at").defaultNow();
    }

    /** A nullable {@code deleted_at}. */
    public ColumnDefinition softDeletes() {
        return timestamp("deleted_at").nullable();
    }

    /** {@code name_type} and {@code name_id}, with an index, for a polymorphic relation. */
    public void morphs(String name) {
        morphs(name, ColumnType.BIG_INTEGER, false);
    }

    public void nullableMorphs(String name) {
        morphs(name, ColumnType.BIG_INTEGER, true);
    }

    public void uuidMorphs(String name) {
        morphs(name, ColumnType.UUID, false);
    }

    public void primary(String... names) {
        if (!primaryKey.isEmpty()) {
            throw new InvalidQueryException(
                    "'" + table + "' has two primary keys. For one key of several columns, call primary(a, b).");
        }
        primaryKey.addAll(DdlNames.columns(names));
        steps.add(editor -> editor.addPrimary(primaryKey));
    }

    public IndexDefinition index(String... names) {
        return index(new IndexSpec(table, DdlNames.columns(names), false));
    }

    public IndexDefinition unique(String... names) {
        return index(new IndexSpec(table, DdlNames.columns(names), true));
    }

    /**
     * An index on expressions written in SQL, such as {@code lower(email)}. Drop it with {@link #dropIndex(String)}.
     * Never build the SQL from user input.
     */
    public IndexDefinition indexRaw(String name, String... expressions) {
        return index(IndexSpec.ofExpressions(name, List.of(expressions), false));
    }

    /** As {@link #indexRaw}, for a unique key. Drop it with {@link #dropUnique(String)}. */
    public IndexDefinition uniqueRaw(String name, String... expressions) {
        return index(IndexSpec.ofExpressions(name, List.of(expressions), true));
    }

    /**
     * A condition, written in SQL, that no row may fail, such as {@code ends_at > starts_at}. One that comes out as
     * null passes. Never build the SQL from user input.
     */
    public void check(String name, String condition) {
        check(DdlNames.checked(name), condition, () -> false);
    }

    public ForeignKeyDefinition foreign(String... names) {
        ForeignKeySpec key = new ForeignKeySpec(table, DdlNames.columns(names));
        foreignKeys.add(key);
        steps.add(editor -> editor.addForeign(key));
        return new ForeignKeyDefinition(key);
    }

    /** Drops columns, with the indexes, foreign keys and checks on them. */
    public void dropColumn(String... names) {
        DdlNames.columns(names).forEach(name -> change(editor -> editor.dropColumn(name)));
    }

    public void renameColumn(String name, String newName) {
        change(editor -> editor.renameColumn(Names.simple(name), DdlNames.checked(newName)));
    }

    public void dropPrimary() {
        change(TableEditor::dropPrimary);
    }

    public void dropIndex(String name) {
        change(editor -> editor.dropIndex(Names.simple(name)));
    }

    /** Drops the index that {@link #index} made for these columns. */
    public void dropIndex(List<String> names) {
        dropIndex(conventional(names, "index"));
    }

    public void dropUnique(String name) {
        change(editor -> editor.dropUnique(Names.simple(name)));
    }

    public void dropUnique(List<String> names) {
        dropUnique(conventional(names, "unique"));
    }

    public void dropForeign(String name) {
        change(editor -> editor.dropForeign(Names.simple(name)));
    }

    public void dropForeign(List<String> names) {
        dropForeign(conventional(names, "foreign"));
    }

    public void dropCheck(String name) {
        change(editor -> editor.dropCheck(Names.simple(name)));
    }

    /** Drops the check that {@link ColumnDefinition#check} made for a column. */
    public void dropCheck(List<String> names) {
        dropCheck(conventional(names, "check"));
    }

    public void renameIndex(String name, String newName) {
        change(editor -> editor.renameIndex(Names.simple(name), DdlNames.checked(newName)));
    }

    public void renameUnique(String name, String newName) {
        change(editor -> editor.renameUnique(Names.simple(name), DdlNames.checked(newName)));
    }

    public void renameForeign(String name, String newName) {
        change(editor -> editor.renameForeign(Names.simple(name), DdlNames.checked(newName)));
    }

    void create(TableEditor editor) {
        if (columns.isEmpty() || alters || columns.stream().anyMatch(column -> column.change)) {
            throw new InvalidQueryException("The new table '" + table
                    + "' needs columns, and has nothing to change or drop. Use schema.alter for that.");
        }
        DdlNames.checked('"' + table + '"');
        complete();
        editor.create(columns, primaryKey, indexes, foreignKeys, checks);
    }

    void alter(TableEditor editor) {
        complete();
        steps.forEach(step -> step.accept(editor));
    }

    void check(ColumnSpec column, String condition) {
        check(DdlNames.conventional(table, List.of(column.name), "check"), condition, () -> column.change);
    }

    private void check(String name, String condition, BooleanSupplier replacing) {
        Check check = new Check(name, Expressions.checked(condition));
        if (checks.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
            throw new InvalidQueryException("There are two checks named '" + name + "'. Join them with 'and'.");
        }
        checks.add(check);
        steps.add(editor -> editor.addCheck(check, replacing.getAsBoolean()));
    }

    /** Settles what depends on more than one call, now that all are made. */
    private void complete() {
        for (ForeignKeySpec key : foreignKeys) {
            Source.Table target = key.target();
            for (int i = 0; i < Math.min(key.columns.size(), key.referenced.size()); i++) {
                ColumnSpec column = find(key.columns.get(i));
                String referenced = key.referenced.get(i);
                if (column != null) {
                    column.key = new ColumnSpec.Key(
                            target, referenced, target.name().equalsIgnoreCase(table) ? find(referenced) : null);
                }
            }
        }
        for (ColumnSpec column : columns) {
            Object value = column.defaultValue instanceof Enum<?> constant ? constant.name() : column.defaultValue;
            if (!column.choices.isEmpty() && value instanceof String text && !column.choices.contains(text)) {
                throw new InvalidQueryException(
                        "The default of '" + column.name + "' is not one of " + column.choices + ".");
            }
        }
    }

    private @Nullable ColumnSpec find(String name) {
        return columns.stream()
                .filter(column -> column.name.equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    private ColumnDefinition column(String name, ColumnType type, String size) {
        return column(new ColumnSpec(name, type, size));
    }

    private ColumnDefinition column(ColumnSpec column) {
        columns.add(column);
        steps.add(editor -> {
            if (column.change) {
                editor.changeColumn(column);
            } else {
                editor.addColumn(column);
            }
        });
        return new ColumnDefinition(this, column);
    }

    private IndexDefinition index(IndexSpec index) {
        indexes.add(index);
        steps.add(editor -> editor.addIndex(index));
        return new IndexDefinition(index);
    }

    private void morphs(String name, ColumnType key, boolean nullable) {
        List<ColumnDefinition> pair = List.of(string(name + "_type", 100), column(name + "_id", key, ""));
        if (nullable) {
            pair.forEach(ColumnDefinition::nullable);
        }
        index(name + "_type", name + "_id");
    }

    private void change(Consumer<TableEditor> step) {
        alters = true;
        steps.add(step);
    }

    private String conventional(List<String> names, String kind) {
        return DdlNames.conventional(table, DdlNames.columns(names.toArray(String[]::new)), kind);
    }
}
