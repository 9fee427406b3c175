package dev.tendril.orm;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** An entity class or one of its relations is declared wrongly. */
public class InvalidMappingException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    public InvalidMappingException(String message) {
        super(message);
    }

    public InvalidMappingException(String message, Throwable cause) {
        super(message, cause);
    }
}
