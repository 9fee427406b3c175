package dev.tendril.web.internal.headers;

import dev.tendril.web.internal.Durations;
import dev.tendril.web.internal.HeaderText;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareHandler;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.util.Assert;

/** {@code secure-headers:frame=sameorigin,hsts=30d}. A header that the handler sets replaces the one from here. */
public final class SecureHeadersMiddleware implements Middleware {

    private static final String HSTS = "Strict-Transport-Security";
    private static final String OFF = "off";
    private static final String REFERRER_POLICIES =
            "off|no-referrer(-when-downgrade)?|(strict-)?origin(-when-cross-origin)?|same-origin|unsafe-url";

    @Override
    public String name() {
        return "secure-headers";
    }

    @Override
    public int priority() {
        return HIGH;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public MiddlewareHandler configure(MiddlewareArguments arguments) {
        Map<String, String> overHttps = headers(arguments::option, true);
        Map<String, String> overHttp = headers(arguments::option, false);
        return (request, response, next) -> {
            (request.isSecure() ? overHttps : overHttp).forEach(response::setHeader);
            next.doFilter(request, response);
        };
    }

    public static Map<String, String> defaults(boolean secure) {
        return headers(option -> Optional.empty(), secure);
    }

    private static Map<String, String> headers(Function<String, Optional<String>> options, boolean secure) {
        String frame = options.apply("frame").orElse("deny").toLowerCase(Locale.ROOT);
        Assert.isTrue(frame.matches("deny|sameorigin|off"), "frame is deny, sameorigin or off");
        String referrer = options.apply("referrer").orElse("strict-origin-when-cross-origin");
        Assert.isTrue(referrer.matches(REFERRER_POLICIES), () -> "'" + referrer + "' is not a referrer policy");
        String hsts = options.apply("hsts").orElse("365d");
        String csp = options.apply("csp")
                .orElse("object-src 'none'; base-uri 'self'")
                .replaceAll("\\s+", " ");
        if (frame.equals("sameorigin") && !csp.equals(OFF) && !csp.contains("frame-ancestors")) {
            // Spring Security overwrites X-Frame-Options with DENY, and browsers let this directive overrule that.
            csp += "; frame-ancestors 'self'";
        }

        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("X-Content-Type-Options", "nosniff");
        headers.put("X-Frame-Options", frame.toUpperCase(Locale.ROOT));
        headers.put("Referrer-Policy", referrer);
        headers.put("Content-Security-Policy", HeaderText.value(csp));
        headers.put(
                HSTS,
                hsts.equals(OFF) || !secure
                        ? OFF
                        : "max-age=" + Durations.parse(hsts).toSeconds());
        headers.values().removeIf(OFF::equalsIgnoreCase);
        return headers;
    }
}
