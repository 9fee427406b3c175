package dev.tendril.sql.internal.ddl;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a {@code change()} that differ between databases. This class has the standard ones.
 *
 * @param <E> the database's editor
 */
public abstract class ColumnChanger<E extends TableEditor> extends TableStatements {

    protected final E editor;

    protected ColumnChanger(E editor) {
        super(editor.database, editor.table);
        this.editor = editor;
    }

    /** A column of this table as it is now. */
    protected abstract @Nullable StoredColumn stored(String name);

    protected abstract Set<Conversion> conversions();

    /** Runs statements with the session in UTC, the zone of a time that has none. */
    protected abstract void inUtc(StoredColumn stored, Runnable statements);

    /** Gives a column its new definition, once no row is known to stand in the way. */
    protected void alterColumn(ColumnSpec column, StoredColumn stored) {
        String target = "alter column " + column(column.name);
        if (stored.identity() && !column.identity) {
            alter(target + " drop identity");
        } else if (!stored.identity() && !stored.computed()) {
            alter(target + " drop default");
        }
        if (!editor.type(column).equals(stored.type()) || column.collation != null) {
            String converted = stored.computed() ? "" : conversion(column, stored);
            alter(target + " set data type " + changedType(column, stored)
                    + (converted.isEmpty() ? "" : " using " + converted));
        }
        alter(target + (column.nullable ? " drop not null" : " set not null"));
        if (!editor.defaultClause(column).isEmpty()) {
            alter(target + " set" + editor.defaultClause(column));
        }
    }

    /** A changed column's type, with its new collation or else its old one. */
    protected String changedType(ColumnSpec column, StoredColumn stored) {
        return editor.type(column)
                + (column.collation == null && column.type.isText() ? stored.collation() : editor.collation(column));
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

    protected String length(String text) {
        return "char_length(" + text + ")";
    }

    /** A condition for the rows that cannot be written in a new collation's character set, if there can be any. */
    protected @Nullable String outsideCharacterSet(ColumnSpec column) {
        return null;
    }
}
