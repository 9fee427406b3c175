package dev.tendril.wire.internal.state;

import dev.tendril.web.error.NotFoundException;

/** A value that travelled as a key, and that no longer exists. A list leaves it out; anywhere else it is a 404. */
public final class GoneException extends NotFoundException {

    private static final long serialVersionUID = 1L;

    public GoneException(Class<?> type) {
        super("The " + type.getSimpleName() + " no longer exists.");
    }
}
