package dev.tendril.orm;

import dev.tendril.sql.InvalidQueryException;

/** A value, a key of a filled map or a requested include cannot be used. A web application answers 400. */
public class InvalidInputException extends InvalidQueryException {

    private static final long serialVersionUID = 1L;

    public InvalidInputException(String message) {
        super(message);
    }

    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
