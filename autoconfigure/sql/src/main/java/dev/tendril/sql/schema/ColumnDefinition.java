package dev.tendril.sql.schema;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.Raw;
import org.jspecify.annotations.Nullable;

/** A column of a {@link Blueprint}. It is NOT NULL unless made nullable. */
public final class ColumnDefinition {

    final String name;
    final ColumnType type;
    final String size;
    boolean nullable;
    boolean defaultNow;
    boolean change;

    @Nullable
    Object defaultValue;

    private final Blueprint table;

    ColumnDefinition(Blueprint table, String name, ColumnType type, String size) {
        this.table = table;
        this.name = DdlNames.checked(name);
        this.type = type;
        this.size = size;
    }

    public ColumnDefinition nullable() {
        nullable = true;
        return this;
    }

    /** A plain value, or a {@link Raw} with no bindings. */
    public ColumnDefinition defaultValue(Object value) {
        defaultValue = value;
        return this;
    }

    /** The time of the insert, for a {@code timestamp} column. */
    public ColumnDefinition defaultNow() {
        if (type != ColumnType.TIMESTAMP) {
            throw new InvalidQueryException("'" + name + "' is not a timestamp column, so it cannot default to now.");
        }
        defaultNow = true;
        return this;
    }

    public ColumnDefinition primary() {
        table.primary(quoted());
        return this;
    }

    public ColumnDefinition unique() {
        table.unique(quoted());
        return this;
    }

    public ColumnDefinition index() {
        table.index(quoted());
        return this;
    }

    /** A foreign key to the {@code id} of another table. */
    public ForeignKeyDefinition references(String otherTable) {
        return references(otherTable, "id");
    }

    public ForeignKeyDefinition references(String otherTable, String column) {
        return table.foreign(quoted()).references(otherTable, column);
    }

    /** Gives an existing column this type, nullability and default, in place of its own. Its keys and indexes stay. */
    public ColumnDefinition change() {
        if (type.isGenerated()) {
            throw new InvalidQueryException("'" + name + "' cannot be changed into a generated key. Add a new column.");
        }
        change = true;
        return this;
    }

    private String quoted() {
        return '"' + name + '"';
    }
}
