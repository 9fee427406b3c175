package dev.tendril.auth;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Published to the application context after the fact. It holds no secret, and nothing that a visitor typed.
 *
 * @param userId null where the account is unknown
 * @param credentialId the login or API key, if it is about one
 * @param address the client's, if there is a request
 * @param reason one word from a short list, such as {@code bad_credentials} or {@code logout_all}
 */
public record AuthEvent(
        Type type,
        String guard,
        String provider,
        @Nullable String userId,
        @Nullable String credentialId,
        @Nullable String address,
        String reason,
        Instant time) {

    /** What happened. */
    public enum Type {
        /** A login began. */
        LOGIN,
        /** A password, code or refresh token was refused. */
        FAILURE,
        /** A limit on failures was passed. */
        LOCKOUT,
        /** A login or an API key was ended. */
        REVOCATION,
        /** An API key was issued, or a password or a second factor was changed. */
        CREDENTIAL_CHANGE
    }
}
