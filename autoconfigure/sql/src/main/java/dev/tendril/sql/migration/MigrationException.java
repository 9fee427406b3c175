package dev.tendril.sql.migration;

import org.jspecify.annotations.Nullable;
import org.springframework.dao.NonTransientDataAccessException;

/** Migrating or seeding failed, or was refused. */
public class MigrationException extends NonTransientDataAccessException {

    private static final long serialVersionUID = 1L;

    private final String problem;
    private final String fix;

    MigrationException(String problem, String fix) {
        this(problem, fix, null);
    }

    MigrationException(String problem, String fix, @Nullable Throwable cause) {
        super(problem + "\n" + fix, cause);
        this.problem = problem;
        this.fix = fix;
    }

    /** What went wrong. */
    public String problem() {
        return problem;
    }

    /** What to do about it. */
    public String fix() {
        return fix;
    }
}
