package dev.tendril.logging.internal;

import org.jspecify.annotations.Nullable;

/** Logging cannot be set up as configured. */
public final class InvalidLoggingSettingException extends IllegalStateException {

    private static final long serialVersionUID = 1L;

    private final String action;

    InvalidLoggingSettingException(String problem, String action, @Nullable Throwable cause) {
        super(problem, cause);
        this.action = action;
    }

    public String action() {
        return action;
    }
}
