package dev.tendril.sql.internal.dialect;

import java.sql.Types;

/** A column as the database spells and types it. The type name is in lower case, and empty where it is not known; the size is then 0. */
public record ColumnInfo(
        String name,
        String quoted,
        int jdbcType,
        String typeName,
        boolean generated,
        boolean nullable,
        int size,
        int scale) {

    public boolean isText() {
        return switch (jdbcType) {
            case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.NCHAR, Types.NVARCHAR, Types.CLOB -> true;
            default -> false;
        };
    }
}
