package dev.tendril.wire.internal.core;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request to render a component for the first time.
 *
 * @param params the mount parameters, from which a feature may remove its own
 * @param parent the component whose template asks, if any
 * @param key tells this child from the parent's others
 */
public record Mount(
        String name,
        Map<String, @Nullable Object> params,
        @Nullable ComponentInstance parent,
        String key) {

    public static Mount of(String name, Map<String, ?> params) {
        return new Mount(name, new LinkedHashMap<>(params), null, "");
    }
}
