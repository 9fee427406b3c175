package dev.tendril.auth;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of signing in or refreshing. Return it from a controller to answer as the built-in endpoints do.
 *
 * @param accessToken null for a session guard
 * @param refreshToken null for a session guard
 * @param expiresIn how long the access token lives, or the session while it is idle
 */
public record AuthResult(
        AuthUser user,
        @Nullable String accessToken,
        @Nullable String refreshToken,
        Duration expiresIn) {

    /** The result's JSON. */
    @JsonValue
    public Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        if (accessToken != null && refreshToken != null) {
            map.put("access_token", accessToken);
            map.put("refresh_token", refreshToken);
            map.put("token_type", "Bearer");
        }
        map.put("expires_in", expiresIn.toSeconds());
        map.put("user", user);
        return map;
    }

    @Override
    public String toString() {
        return "AuthResult[user=" + user + "]";
    }
}
