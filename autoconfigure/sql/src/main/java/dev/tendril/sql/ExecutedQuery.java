package dev.tendril.sql;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement that was run. Its {@code toString} leaves the bindings out, since they may be secret.
 *
 * @param sql the text, with placeholders
 * @param bindings the values, in placeholder order
 * @param duration the time to run it and read its rows; for a stream, the time to open it
 * @param failure what it threw, if anything
 */
public record ExecutedQuery(
        String sql,
        List<@Nullable Object> bindings,
        Duration duration,
        @Nullable RuntimeException failure) {

    @Override
    public String toString() {
        return sql + " [" + duration.toMillis() + " ms" + (failure == null ? "]" : ", failed]");
    }
}
