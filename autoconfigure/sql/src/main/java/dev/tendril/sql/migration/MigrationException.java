package dev.tendril.sql.migration;

import org.jspecify.annotations.Nullable;
import org.springframework.dao.NonTransientDataAccessException;

/** Migrating or seeding failed, or was refused. */
public class MigrationException extends NonTransientDataAccessException {

    private static final long serialVersionUID = 1L;

    private final String problem;
    private final String action;

    MigrationException(String problem, String action) {
        this(problem, action, null);
    }

    MigrationException(String problem, String action, @Nullable Throwable cause) {
        super(problem + "\n" + action, cause);
        this.problem = problem;
        this.action = action;
    }

    /** What went wrong. */
    public String getProblem() {
        return problem;
    }

    /** What to do about it. */
    public String getAction() {
        return action;
    }
}
