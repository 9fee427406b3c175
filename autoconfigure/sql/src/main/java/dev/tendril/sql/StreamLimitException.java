package dev.tendril.sql;

import org.springframework.jdbc.CannotGetJdbcConnectionException;

/**
 * A stream could not have a connection because too many are open, or lost its own by not being read. It is a kind of
 * unavailable database, so the web starter answers 503.
 */
public class StreamLimitException extends CannotGetJdbcConnectionException {

    private static final long serialVersionUID = 1L;

    public StreamLimitException(String message) {
        super(message);
    }
}
