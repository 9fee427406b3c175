package dev.tendril.sql;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A query was given something that it cannot use, such as a bad name, operator or cursor. Nothing was run. */
public class InvalidQueryException extends InvalidDataAccessApiUsageException {

    private static final long serialVersionUID = 1L;

    private @Nullable String refused;

    public InvalidQueryException(String message) {
        super(message);
    }

    public InvalidQueryException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Records the name, direction, cursor or number that was refused, as the caller gave it, and returns this exception. */
    public InvalidQueryException refusing(Object value) {
        this.refused = value.toString();
        return this;
    }

    /** The whole text of what was refused, where that is one thing that a client may have chosen. */
    public Optional<String> refused() {
        return Optional.ofNullable(refused);
    }
}
