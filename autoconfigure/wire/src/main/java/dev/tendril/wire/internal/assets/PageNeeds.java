package dev.tendril.wire.internal.assets;

import dev.tendril.wire.internal.core.Exchange;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the components of the page under way need in it, and what it has been given so far. */
public final class PageNeeds {

    private final Map<String, String> assets = new LinkedHashMap<>();
    private @Nullable String token;
    private boolean stylesPlaced;
    private boolean scriptPlaced;

    public static PageNeeds of(Exchange exchange) {
        return exchange.attachment(PageNeeds.class, PageNeeds::new);
    }

    /** Adds head markup, once for each key. */
    public void addAssets(String key, String markup) {
        assets.putIfAbsent(key, markup);
    }

    /** Whether the page has a component or the client, and so a CSRF token. */
    boolean isLive() {
        return token != null;
    }

    String token(Supplier<String> issue) {
        if (token == null) {
            token = issue.get();
        }
        return token;
    }

    /** The head markup that has not been written yet. */
    String takeAssets() {
        String markup = String.join("", assets.values());
        assets.replaceAll((key, written) -> "");
        return markup;
    }

    /** True the first time. */
    boolean claimStyles() {
        boolean first = !stylesPlaced;
        stylesPlaced = true;
        return first;
    }

    /** True the first time. */
    boolean claimScript() {
        boolean first = !scriptPlaced;
        scriptPlaced = true;
        return first;
    }
}
