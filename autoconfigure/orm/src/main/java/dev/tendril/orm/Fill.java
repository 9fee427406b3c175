package dev.tendril.orm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which keys of a map {@link Orm#fill} takes. Ids, versions, stamps and {@link Guarded} properties are always passed over. */
public final class Fill {

    /** Takes every key, and refuses one that names no property. */
    public static final Fill ALL = new Fill(null, List.of(), false);

    final @Nullable List<String> included;
    final List<String> excluded;
    final boolean ignoresUnknown;

    private Fill(@Nullable List<String> included, List<String> excluded, boolean ignoresUnknown) {
        this.included = included;
        this.excluded = excluded;
        this.ignoresUnknown = ignoresUnknown;
    }

    /** Takes only these properties, and passes over every other key. */
    public static Fill include(String... properties) {
        return new Fill(List.of(properties), List.of(), true);
    }

    /** Takes all but these properties. */
    public static Fill exclude(String... properties) {
        return new Fill(null, List.of(properties), false);
    }

    /** Also passes over keys that name no property. */
    public Fill ignoreUnknown() {
        return new Fill(included, excluded, true);
    }
}
