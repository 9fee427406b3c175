package dev.tendril.auth;

import dev.tendril.web.error.ConflictException;
import dev.tendril.web.error.UnprocessableContentException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Long-lived keys with which programs act for a user. The {@code api-key} middleware accepts them. */
public interface ApiKeys {

    /**
     * Makes a key, whose secret can be read from the result and never again.
     *
     * @param scopes what the key may do. It has one of its user's permissions if that is among these, a role if
     *     {@code role:name} is, and everything with {@code *}.
     * @param lifetime null for a key that does not expire
     * @throws UnprocessableContentException if an argument is out of bounds
     * @throws ConflictException if the user has 100 keys
     */
    Issued issue(Object userId, String name, Collection<String> scopes, @Nullable Duration lifetime);

    /** A user's live keys, the newest first. */
    List<Key> list(Object userId);

    /** Ends a key, and says whether the user had it. */
    boolean revoke(Object userId, String keyId);

    /** A key, without its secret. */
    record Key(
            String id,
            String name,
            List<String> scopes,
            Instant createdAt,
            @Nullable Instant lastUsedAt,
            @Nullable Instant expiresAt) {}

    /** A new key, and the secret that its holder sends. */
    record Issued(Key key, String secret) {

        @Override
        public String toString() {
            return "Issued[key=" + key + "]";
        }
    }
}
