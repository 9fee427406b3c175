package dev.tendril.web;

import org.jspecify.annotations.Nullable;

/** A setting, rule or annotation that the web area cannot work with. It stops start-up. */
public final class InvalidWebSettingException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final String problem;
    private final String fix;

    public InvalidWebSettingException(String problem, String fix) {
        this(problem, fix, null);
    }

    public InvalidWebSettingException(String problem, String fix, @Nullable Throwable cause) {
        super(problem + " " + fix, cause);
        this.problem = problem;
        this.fix = fix;
    }

    /** What is wrong, and where. */
    public String problem() {
        return problem;
    }

    /** What to do about it. */
    public String fix() {
        return fix;
    }
}
