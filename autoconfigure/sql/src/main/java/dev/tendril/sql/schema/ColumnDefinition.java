package dev.tendril.sql.schema;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.Raw;
import dev.tendril.sql.internal.ddl.ColumnSpec;
import dev.tendril.sql.internal.ddl.ColumnType;
import dev.tendril.sql.internal.tree.Names;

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

    /** A number that is never negative. */
    public ColumnDefinition unsigned() {
        return sign(true);
    }

    /** With {@link #change()}, lets an unsigned column hold negative numbers again. */
    public ColumnDefinition signed() {
        return sign(false);
    }

    /**
     * How text is compared and sorted, by the database's own name for it. Every database knows {@code binary}, under
     * which case, accents and spaces all count.
     */
    public ColumnDefinition collation(String name) {
        if (!spec.type.isText() || !name.matches("[\\w.@-]{1,63}")) {
            throw new InvalidQueryException("'" + spec.name + "' cannot have the collation " + Names.show(name)
                    + ". It takes a text column, and the name alone.");
        }
        spec.collation = name.equalsIgnoreCase(ColumnSpec.BINARY_COLLATION) ? ColumnSpec.BINARY_COLLATION : name;
        return this;
    }

    /**
     * As {@link Blueprint#check(String, String)}, named {@code table_column_check}. With {@link #change()}, it replaces
     * the check of that name.
     */
    public ColumnDefinition check(String condition) {
        table.check(spec, condition);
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

    /**
     * Gives an existing column this type, nullability and default, in place of its own. The rest stays unless it is
     * given too: keys, indexes, checks, being generated, sign, collation and comment. If the value in any row would
     * change, it is refused with a {@code DataIntegrityViolationException}.
     */
    public ColumnDefinition change() {
        spec.change = true;
        return this;
    }

    private ColumnDefinition sign(boolean unsigned) {
        if (!spec.type.isNumber()) {
            throw new InvalidQueryException("'" + spec.name + "' is not a number, so it has no sign.");
        }
        spec.unsigned = unsigned;
        return this;
    }

    private String quoted() {
        return '"' + spec.name + '"';
    }
}
