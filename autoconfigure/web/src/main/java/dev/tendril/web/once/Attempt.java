package dev.tendril.web.once;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One sending of a request that may be sent again.
 *
 * @param key what all attempts at the request share, and no other request has
 * @param owner who may see the reply
 * @param content a digest of what the request asks for
 * @param store the only {@linkplain AtMostOnce#store() store} on which it may run, or null for any
 * @param age for a retry, the time since the first attempt was sent. It then runs only if the store is sure that it would
 *     remember that one.
 * @param keep for how long the store must not forget the key, or null for {@code tendril.web.replies.ttl} while there is room
 */
public record Attempt(
        String key,
        String owner,
        String content,
        @Nullable String store,
        @Nullable Duration age,
        @Nullable Duration keep) {}
