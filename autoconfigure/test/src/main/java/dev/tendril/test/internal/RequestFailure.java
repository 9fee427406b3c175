package dev.tendril.test.internal;

import org.jspecify.annotations.Nullable;

/** A request to a component that did not succeed. */
public final class RequestFailure extends AssertionError {

    private static final long serialVersionUID = 1L;

    private final int status;

    RequestFailure(int status, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.status = status;
    }

    public int status() {
        return status;
    }
}
