package dev.tendril.sql.schema;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.ddl.ColumnSpec;
import dev.tendril.sql.internal.ddl.ColumnType;
import dev.tendril.sql.internal.ddl.DdlNames;
import dev.tendril.sql.internal.ddl.ForeignKeySpec;
import dev.tendril.sql.internal.ddl.IndexSpec;
import dev.tendril.sql.internal.ddl.TableEditor;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The columns, indexes and keys of a new table, or the changes to an existing one. */
public final class Blueprint {

    private final String table;
    private final List<ColumnSpec> columns = new ArrayList<>();
    private final List<String> primaryKey = new ArrayList<>();
    private final List<IndexSpec> indexes = new ArrayList<>();
    private final List<ForeignKeySpec> foreignKeys = new ArrayList<>();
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

    /** A column that fits an {@link #id()}. Call {@code references} on it for the foreign key. */
    public ColumnDefinition foreignId(String name) {
        return bigInteger(name);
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

    public ForeignKeyDefinition foreign(String... names) {
        ForeignKeySpec key = new ForeignKeySpec(table, DdlNames.columns(names));
        foreignKeys.add(key);
        steps.add(editor -> editor.addForeign(key));
        return new ForeignKeyDefinition(key);
    }

    /** Drops columns, with the indexes and foreign keys on them. */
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
        foreignKeys.forEach(ForeignKeySpec::target);
        editor.create(columns, primaryKey, indexes, foreignKeys);
    }

    void alter(TableEditor editor) {
        steps.forEach(step -> step.accept(editor));
    }

    private ColumnDefinition column(String name, ColumnType type, String size) {
        ColumnSpec column = new ColumnSpec(name, type, size);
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
