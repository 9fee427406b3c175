package dev.tendril.sql;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A query was given something that it cannot use, such as a bad name, operator or cursor. Nothing was run. */
public class InvalidQueryException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    public InvalidQueryException(String message) {
        super(message);
    }

    public InvalidQueryException(String message, Throwable cause) {
        super(message, cause);
    }
}
