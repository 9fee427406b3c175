package dev.tendril.sql.internal.ddl;

/** Each kind of column that the schema builder makes. */
public enum ColumnType {
    ID,
    INCREMENTS,
    STRING,
    TEXT,
    SMALL_INTEGER,
    INTEGER,
    BIG_INTEGER,
    BOOLEAN,
    DECIMAL,
    DOUBLE,
    DATE,
    TIME,
    DATE_TIME,
    TIMESTAMP,
    UUID,
    JSON,
    BINARY;

    public boolean isGenerated() {
        return this == ID || this == INCREMENTS;
    }

    public boolean isWhole() {
        return isGenerated() || this == SMALL_INTEGER || this == INTEGER || this == BIG_INTEGER;
    }

    public boolean isNumber() {
        return isWhole() || this == DECIMAL || this == DOUBLE;
    }

    public boolean isText() {
        return this == STRING || this == TEXT;
    }

    public boolean hasDate() {
        return this == DATE || this == DATE_TIME || this == TIMESTAMP;
    }
}
