package dev.tendril.wire.internal.assets;

import dev.tendril.wire.internal.Endpoints;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.core.Feature;
import dev.tendril.wire.internal.navigate.ProgressBar;
import dev.tendril.wire.internal.security.CsrfTokens;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.util.HtmlUtils;

/** Writes the client's tags for a page: where the page asks for them, or else into its head and body. */
public final class PageAssets implements Feature {

    private static final String STYLES = styles();

    private final Endpoints endpoints;
    private final ClientScript client;
    private final CsrfTokens tokens;
    private final ProgressBar bar;
    private final ClientSettings settings;
    private final @Nullable String clientUrl;
    private final boolean inject;

    public PageAssets(
            Endpoints endpoints,
            ClientScript client,
            CsrfTokens tokens,
            ProgressBar bar,
            ClientSettings settings,
            @Nullable String clientUrl,
            boolean inject) {
        this.endpoints = endpoints;
        this.client = client;
        this.tokens = tokens;
        this.bar = bar;
        this.settings = settings;
        this.clientUrl = clientUrl;
        this.inject = inject;
    }

    /** The token's cookie is set now, while the response can still take one. */
    @Override
    public void dehydrating(ComponentInstance instance) {
        if (instance.exchange().reply() == null) {
            token(instance.exchange());
        }
    }

    /** The style element, unless the page has it. Attributes are written as they are given, with a leading space. */
    public String styles(Exchange exchange, String attributes) {
        return PageNeeds.of(exchange).claimStyles()
                ? "<style" + attributes + ">" + STYLES + bar.style() + "</style>"
                : "";
    }

    /** The script element, unless the page has it. */
    public String script(Exchange exchange, String attributes) {
        if (!PageNeeds.of(exchange).claimScript()) {
            return "";
        }
        String context = exchange.request().getContextPath();
        String source =
                clientUrl != null ? clientUrl : endpoints.prefix() + endpoints.client() + "?v=" + client.version();
        return "<script src=\"%s\" data-csrf=\"%s\" data-update-uri=\"%s\"%s data-navigate-once%s></script>"
                .formatted(
                        HtmlUtils.htmlEscape(
                                source.startsWith("/") && !source.startsWith("//") ? context + source : source),
                        token(exchange),
                        HtmlUtils.htmlEscape(context + endpoints.prefix() + endpoints.update()),
                        settings.attributes(exchange.request()),
                        bar.attribute() + attributes);
    }

    /** What the page still lacks for its head. */
    String head(Exchange exchange) {
        PageNeeds needs = PageNeeds.of(exchange);
        return (inject && needs.isLive() ? styles(exchange, "") : "") + needs.takeAssets();
    }

    /** What the page still lacks for the end of its body. */
    String foot(Exchange exchange) {
        return inject && PageNeeds.of(exchange).isLive() ? script(exchange, "") : "";
    }

    private String token(Exchange exchange) {
        return PageNeeds.of(exchange).token(() -> {
            // The page holds one visitor's token and snapshots, so no cache may keep it, unless the app says otherwise.
            if (!exchange.response().containsHeader(HttpHeaders.CACHE_CONTROL)) {
                exchange.response().setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
            }
            return tokens.issue(exchange);
        });
    }

    private static String styles() {
        Stream<String> shown =
                Stream.of("", ".inline", ".inline-block", ".inline-flex", ".block", ".flex", ".grid", ".table");
        List<String> delays =
                List.of("", ".none", ".shortest", ".shorter", ".short", ".default", ".long", ".longer", ".longest");
        String loading = Stream.concat(shown, delays.stream().map(delay -> ".delay" + delay))
                .map(modifiers -> "[wire\\:loading" + modifiers.replace(".", "\\.") + "]")
                .collect(Collectors.joining(","));
        // :is() with an id lends the weight to outrank the page's own display rules. An inline style still wins.
        return ":is(#wire-hidden:not(*)," + loading + ",[wire\\:offline],[wire\\:dirty]:not(input,textarea,select))"
                + "{display:none}[wire\\:cloak],[x-cloak]{display:none!important}";
    }
}
