package dev.tendril.auth.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A login, an API key or a two-factor enrollment, as a store sees it. Its id, kind and owner never change.
 *
 * @param id up to 64 lower-case hex digits
 * @param kind a short word
 * @param owner the provider and the user's key, in up to 255 characters, compared exactly
 * @param expiresAt exact to a millisecond, or null for never
 * @param data JSON that holds its own format version, and no secret in the clear
 */
public record StoredEntry(
        String id,
        String kind,
        String owner,
        long revision,
        @Nullable Instant expiresAt,
        String data) {

    @Override
    public String toString() {
        return "StoredEntry[" + kind + " " + id + "]";
    }
}
