package dev.tendril.sql.migration;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where one migration stands.
 *
 * @param name its name
 * @param state whether it has run
 * @param batch the run of {@code migrate} that applied it, from 1; 0 while pending
 * @param ranAt when it ran; null while pending
 */
public record MigrationStatus(
        String name, State state, int batch, @Nullable Instant ranAt) {

    /** The states of a migration. */
    public enum State {
        PENDING,
        APPLIED,
        /** It stopped part of the way and could not be rolled back, or another process is running it now. */
        FAILED,
        /** It is in the history, but this application has no such bean. */
        MISSING
    }
}
