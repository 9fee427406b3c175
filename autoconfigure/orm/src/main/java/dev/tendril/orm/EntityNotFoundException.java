package dev.tendril.orm;

import dev.tendril.sql.RowNotFoundException;

/** An entity that had to exist does not. A web application answers 404. */
public class EntityNotFoundException extends RowNotFoundException {

    private static final long serialVersionUID = 1L;

    public EntityNotFoundException(String message) {
        super(message);
    }
}
