package dev.tendril.sql;

import org.springframework.dao.EmptyResultDataAccessException;

/** A query that had to find a row found none. */
public class RowNotFoundException extends EmptyResultDataAccessException {

    private static final long serialVersionUID = 1L;

    public RowNotFoundException(String message) {
        super(message, 1);
    }
}
