package dev.tendril.sql;

/** A column cannot hold a value as it is. The exception does not have the value, which may be a secret. */
public final class UnfitValueException extends InvalidQueryException {

    private static final long serialVersionUID = 1L;

    public UnfitValueException(String message) {
        super(message);
    }
}
