package dev.tendril.sql.internal.dialect;

import org.jspecify.annotations.Nullable;

/**
 * What an application may say about a dialect.
 *
 * @param legacyTimestamps whether an instant goes into a column that follows the session's zone as if that zone were UTC;
 *     null if the application has not said
 */
public record DialectOptions(@Nullable Boolean legacyTimestamps) {

    public static final DialectOptions UNSAID = new DialectOptions(null);
}
