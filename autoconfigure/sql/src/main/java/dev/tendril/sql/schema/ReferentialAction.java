package dev.tendril.sql.schema;

/** What happens to a row when the row that it references is deleted or gets another key. */
public enum ReferentialAction {
    CASCADE,
    SET_NULL,
    RESTRICT,
    NO_ACTION
}
