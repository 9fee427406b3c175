package dev.tendril.sql.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A database's sequences and generated columns. As it stands, it has no sequences and moves past given keys by itself. */
public class KeyGenerators {

    /** Whether a generator may hand out a key that was given by hand, unless it is told to catch up. */
    public boolean lag() {
        return false;
    }

    /** Moves a column's generator, if it has one, past its highest value. It never moves back. */
    public void catchUp(Session session, TableInfo table, ColumnInfo column) {}

    /** The SQL that makes the value which a row would get in a column; null if there is none to be had ahead of the insert. */
    public @Nullable String upcoming(Dialect dialect, TableInfo table, ColumnInfo column) {
        return column.defaultValue();
    }

    /** The keys of an insert's rows, given the first. Asked only where an insert cannot return them. */
    public List<Optional<Object>> following(Connection connection, Object first, int count) throws SQLException {
        throw new SQLFeatureNotSupportedException("The keys of several rows cannot be read back.");
    }

    /** The query for the table and column names of the current schema's generated columns. */
    public Sql generatedColumns() {
        return new Sql(
                "select table_name, column_name from information_schema.columns where table_schema = current_schema"
                        + " and (is_identity = 'YES' or lower(column_default) like 'next%val%')");
    }

    /** The query for the next value of a sequence, or null if the database has none. */
    public @Nullable Sql next(String quotedSequence) {
        return null;
    }
}
