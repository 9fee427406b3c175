package dev.tendril.sql.internal.dialect;

import java.sql.Types;

/** What a column holds, in terms that every database shares. */
public enum ColumnKind {
    TEXT,
    /** One of the column's choices. */
    ENUM,
    /** Some of the column's choices, with commas between. */
    SET,
    JSON,
    INTEGER,
    DECIMAL,
    MONEY,
    /** Floating point of 32 bits. */
    REAL,
    DOUBLE,
    BOOLEAN,
    BITS,
    BINARY,
    UUID,
    YEAR,
    DATE,
    TIME,
    TIME_WITH_ZONE,
    DATE_TIME,
    /** A point in time, which the database itself moves between zones. */
    INSTANT,
    INTERVAL,
    ARRAY,
    OTHER,
    /** The column was not found, or is an expression. */
    UNKNOWN;

    public static ColumnKind of(int jdbcType) {
        return switch (jdbcType) {
            case Types.CHAR,
                    Types.VARCHAR,
                    Types.LONGVARCHAR,
                    Types.NCHAR,
                    Types.NVARCHAR,
                    Types.LONGNVARCHAR,
                    Types.CLOB,
                    Types.NCLOB -> TEXT;
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> INTEGER;
            case Types.NUMERIC, Types.DECIMAL -> DECIMAL;
            case Types.REAL -> REAL;
            case Types.FLOAT, Types.DOUBLE -> DOUBLE;
            case Types.BOOLEAN -> BOOLEAN;
            case Types.BIT -> BITS;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> BINARY;
            case Types.DATE -> DATE;
            case Types.TIME -> TIME;
            case Types.TIME_WITH_TIMEZONE -> TIME_WITH_ZONE;
            case Types.TIMESTAMP -> DATE_TIME;
            case Types.TIMESTAMP_WITH_TIMEZONE -> INSTANT;
            case Types.ARRAY -> ARRAY;
            default -> OTHER;
        };
    }

    public boolean isNumber() {
        return this == INTEGER || this == DECIMAL || this == MONEY || this == REAL || this == DOUBLE || this == YEAR;
    }

    public boolean hasDate() {
        return this == DATE || this == DATE_TIME || this == INSTANT;
    }
}
