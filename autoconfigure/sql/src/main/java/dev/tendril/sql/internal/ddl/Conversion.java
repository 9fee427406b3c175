package dev.tendril.sql.internal.ddl;

/** What only some databases do to a value when its column gets another type. */
public enum Conversion {
    /** Declared sizes do not bind. A number is a 64-bit integer or a double, and a time stays the text that it was. */
    IGNORES_SIZES,
    /** Words such as {@code true} and {@code no} become booleans. */
    READS_BOOLEAN_WORDS,
    /** Dates such as {@code Jan 5 2024} are read, and what is no date is refused. */
    READS_ANY_DATE,
    /** The offset at the end of a time is cut off. */
    DROPS_OFFSETS,
    /** A UUID column is plain text. */
    KEEPS_UUIDS_AS_TEXT,
    /** Of a JSON object's equal keys, one stays. */
    MERGES_JSON_KEYS,
    /** JSON numbers with a fraction become doubles. */
    ROUNDS_JSON_NUMBERS
}
