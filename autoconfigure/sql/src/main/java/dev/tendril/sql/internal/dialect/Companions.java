package dev.tendril.sql.internal.dialect;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;

/** The columns that {@link ColumnReaders#companion} adds to a result. Each one's label says whose it is. */
public final class Companions {

    private static final String PREFIX = "tendril_exact:";

    private Companions() {}

    /** For the column at a place, from 1. */
    public static String label(int index) {
        return PREFIX + "#" + index;
    }

    /** For a column whose place is not known, because of a {@code *}. */
    public static String label(String name) {
        return PREFIX + name;
    }

    /** The place of a column's companion, or 0. Of two columns with one name, only the first is ever read. */
    public static int of(ResultSetMetaData metadata, int index) throws SQLException {
        int found = 0;
        for (int i = metadata.getColumnCount();
                i > index && metadata.getColumnLabel(i).startsWith(PREFIX);
                i--) {
            String label = metadata.getColumnLabel(i);
            if (label.equals(label(index)) || label.equalsIgnoreCase(label(metadata.getColumnLabel(index)))) {
                found = i;
            }
        }
        return found;
    }
}
