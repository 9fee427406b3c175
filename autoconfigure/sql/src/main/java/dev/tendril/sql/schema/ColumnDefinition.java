package dev.tendril.sql.schema;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.Raw;
import dev.tendril.sql.internal.ddl.ColumnSpec;
import dev.tendril.sql.internal.ddl.ColumnType;

/** A column of a {@link Blueprint}. It is NOT NULL unless made nullable. */
public final class ColumnDefinition {

    private final Blueprint table;
    private final ColumnSpec spec;

    ColumnDefinition(Blueprint table, ColumnSpec spec) {
        this.table = table;
        this.spec = spec;
    }

    public ColumnDefinition nullable() {
        spec.nullable = true;
        return this;
    }

    /** A plain value, or a {@link Raw} with no bindings. */
    public ColumnDefinition defaultValue(Object value) {
        spec.defaultValue = value;
        return this;
    }

    /** The time of the insert, for a {@code timestamp} column. */
    public ColumnDefinition defaultNow() {
        if (spec.type != ColumnType.TIMESTAMP) {
            throw new InvalidQueryException(
                    "'" + spec.name + "' is not a timestamp column, so it cannot default to now.");
        }
        spec.defaultNow = true;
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
        if (spec.type.isGenerated()) {
            throw new InvalidQueryException(
                    "'" + spec.name + "' cannot be changed into a generated key. Add a new column.");
        }
        spec.change = true;
        return this;
    }

    private String quoted() {
        return '"' + spec.name + '"';
    }
}
