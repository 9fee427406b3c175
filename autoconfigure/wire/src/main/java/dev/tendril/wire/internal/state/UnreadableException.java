package dev.tendril.wire.internal.state;

import org.jspecify.annotations.Nullable;

/** A tree that does not make a value: its type has changed since it was written, or its constructor refused it. */
public final class UnreadableException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    public UnreadableException(Class<?> type, @Nullable Throwable cause) {
        super("The value does not make a " + type.getName(), cause);
    }
}
