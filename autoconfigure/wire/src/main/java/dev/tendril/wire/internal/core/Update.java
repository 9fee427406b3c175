package dev.tendril.wire.internal.core;

import dev.tendril.wire.internal.state.Rejection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One component's entry in an update request, verified and checked. Nothing of the component has run yet. */
public record Update(
        ComponentType type,
        Snapshot snapshot,
        List<Rejection> rejections,
        Map<String, @Nullable Object> updates,
        List<Invocation> calls) {

    /** Whether it has only calls that need no render. One with nothing at all asks for a render. */
    boolean isQuiet() {
        return updates.isEmpty() && !calls.isEmpty() && calls.stream().noneMatch(Invocation::renders);
    }
}
