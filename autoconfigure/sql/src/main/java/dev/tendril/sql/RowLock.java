package dev.tendril.sql;

/** A lock on the rows that a query reads, held until the transaction ends. */
public enum RowLock {
    /** Exclusive; waits for rows that others hold. */
    UPDATE,
    /** Exclusive; fails at once if another holds a row. */
    UPDATE_NO_WAIT,
    /** Exclusive; leaves out rows that others hold. */
    UPDATE_SKIP_LOCKED,
    /** Lets others read and share, but not write. */
    SHARE
}
