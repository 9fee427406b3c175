package dev.tendril.wire.internal.core;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One update that was applied.
 *
 * @param before the trees that the touched properties had, by name
 * @param after the trees that they have now
 */
public record Change(List<String> keys, Map<String, @Nullable Object> before, Map<String, @Nullable Object> after) {

    public String path() {
        return String.join(".", keys);
    }
}
