package dev.tendril.wire.internal.core;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A component between requests.
 *
 * @param data the state, as plain trees by property
 * @param memo what the pipeline and the features remember
 */
public record Snapshot(Map<String, @Nullable Object> data, Map<String, @Nullable Object> memo) {

    /** A text in the memo. */
    public String text(String key) {
        return String.valueOf(memo.get(key));
    }
}
