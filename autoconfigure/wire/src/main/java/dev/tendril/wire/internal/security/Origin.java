package dev.tendril.wire.internal.security;

import dev.tendril.web.middleware.GuardedPage;
import dev.tendril.wire.internal.core.Snapshot;
import dev.tendril.wire.internal.json.Trees;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the page that mounted a component in its snapshot. */
final class Origin {

    private Origin() {}

    static GuardedPage of(Snapshot snapshot) {
        return new GuardedPage(
                snapshot.text("method"),
                snapshot.text("path"),
                Trees.strings(snapshot.memo().get("middleware")),
                Trees.strings(snapshot.memo().get("trail")));
    }

    static void write(GuardedPage page, Map<String, @Nullable Object> memo) {
        memo.put("method", page.method());
        memo.put("path", page.path());
        memo.put("middleware", page.middleware());
        if (!page.trail().isEmpty()) {
            memo.put("trail", page.trail());
        }
    }
}
