package dev.tendril.auth.internal.flow.apikey;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tendril.auth.ApiKeys;
import dev.tendril.auth.internal.store.Stored;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An API key, as it is stored. Times are in epoch milliseconds, and 0 is never.
 *
 * @param target the target of a routing data source that it is bound to, if any
 */
public record StoredKey(
        String id,
        String provider,
        String user,
        String name,
        List<String> scopes,
        String hash,
        long createdAt,
        long usedAt,
        long expiresAt,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String target)
        implements Stored {

    @Override
    public String owner() {
        return provider + ":" + user;
    }

    StoredKey used(long now, @Nullable String at) {
        return new StoredKey(
                id, provider, user, name, scopes, hash, createdAt, now, expiresAt, target == null ? at : target);
    }

    StoredKey of(String owner) {
        return new StoredKey(id, provider, owner, name, scopes, hash, createdAt, usedAt, expiresAt, target);
    }

    ApiKeys.Key view() {
        return new ApiKeys.Key(id, name, scopes, Instant.ofEpochMilli(createdAt), time(usedAt), time(expiresAt));
    }

    @Override
    public String toString() {
        return "StoredKey[" + id + "]";
    }

    private static @Nullable Instant time(long millis) {
        return millis == 0 ? null : Instant.ofEpochMilli(millis);
    }
}
