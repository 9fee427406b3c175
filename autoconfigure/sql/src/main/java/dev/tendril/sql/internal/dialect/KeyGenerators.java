package dev.tendril.sql.internal.dialect;

import org.jspecify.annotations.Nullable;

/** A database's sequences and generated columns. As it stands, it has no sequences and moves past given keys by itself. */
public class KeyGenerators {

    /** Whether a generator may hand out a key that was given by hand, unless it is told to catch up. */
    public boolean lag() {
        return false;
    }

    /** Moves a column's generator past its highest value. It never moves back. */
    public void catchUp(Session session, TableInfo table, ColumnInfo column) {}

    /** The query for the table and column names of the current schema's generated columns. */
    public Sql generatedColumns() {
        return new Sql(
                "select table_name, column_name from information_schema.columns where table_schema = current_schema"
                        + " and (is_identity = 'YES' or column_default like 'nextval(%')");
    }

    /** The query for the next value of a sequence, or null if the database has none. */
    public @Nullable Sql next(String quotedSequence) {
        return null;
    }
}
