package dev.tendril.orm;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A relation that was not loaded was read in {@link LazyLoading#STRICT} mode. */
public class LazyLoadingException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    LazyLoadingException(String message) {
        super(message);
    }
}
