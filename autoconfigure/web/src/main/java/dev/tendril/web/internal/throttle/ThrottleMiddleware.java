package dev.tendril.web.internal.throttle;

import dev.tendril.web.error.TooManyRequestsException;
import dev.tendril.web.internal.Durations;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareHandler;
import dev.tendril.web.throttle.ClientAddresses;
import dev.tendril.web.throttle.ThrottleStore;
import dev.tendril.web.throttle.ThrottleSubject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.Principal;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.Assert;

/** {@code throttle:100/1m}, counted for each rule and for each user or, with none, each address. */
public final class ThrottleMiddleware implements Middleware {

    private static final Pattern RATE = Pattern.compile("([1-9]\\d{0,8}) ?/(.+)");
    private static final String REMAINING = "X-RateLimit-Remaining";

    private final ThrottleStore store;
    private final ClientAddresses addresses;
    private final Clock clock;

    public ThrottleMiddleware(ThrottleStore store, ClientAddresses addresses, Clock clock) {
        this.store = store;
        this.addresses = addresses;
        this.clock = clock;
    }

    @Override
    public String name() {
        return "throttle";
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public MiddlewareHandler configure(MiddlewareArguments arguments) {
        Matcher rate =
                RATE.matcher(arguments.values().size() == 1 ? arguments.values().get(0) : "");
        Assert.isTrue(rate.matches(), "it needs one rate, as in throttle:100/1m");
        long limit = Long.parseLong(rate.group(1));
        Duration window = Durations.parse(rate.group(2));
        Assert.isTrue(!window.isZero() && window.toDays() <= 366, "the window must be from 1s to 366d");
        String by = arguments.option("by").orElse("user");
        Assert.isTrue(by.matches("user|address"), "by is user or address");
        String rule =
                String.join("\n", arguments.option("name").orElseGet(arguments::source), limit + "/" + window, by, "");
        return (request, response, next) -> {
            ThrottleStore.Usage usage = store.hit(hash(rule + client(request, by)), window);
            describe(response, limit, usage);
            if (usage.hits() > limit) {
                throw new TooManyRequestsException(
                        "There have been too many requests. Try again later.", usage.resetsIn());
            }
            next.doFilter(request, response);
        };
    }

    private String client(HttpServletRequest request, String by) {
        Principal user = by.equals("user") ? request.getUserPrincipal() : null;
        if (user == null) {
            return "address " + addresses.networkOf(request);
        }
        return "user " + (user instanceof ThrottleSubject subject ? subject.throttleKey() : user.getName());
    }

    /** Of several throttles on one route, the headers show the one that is closest to its limit. */
    private void describe(HttpServletResponse response, long limit, ThrottleStore.Usage usage) {
        long left = limit - usage.hits();
        String shown = response.getHeader(REMAINING);
        if (shown == null || !shown.matches("\\d{1,18}") || left < Long.parseLong(shown)) {
            response.setHeader("X-RateLimit-Limit", Long.toString(limit));
            response.setHeader(REMAINING, Long.toString(Math.max(0, left)));
            response.setHeader(
                    "X-RateLimit-Reset",
                    Long.toString((clock.millis() + usage.resetsIn().toMillis() + 999) / 1000));
        }
    }

    /** Keys are of one size, and a store learns nobody's name or address. */
    private static String hash(String key) {
        try {
            return HexFormat.of()
                    .formatHex(
                            MessageDigest.getInstance("SHA-256").digest(key.getBytes(StandardCharsets.UTF_8)), 0, 16);
        } catch (NoSuchAlgorithmException ex) {
            throw new IllegalStateException("This JVM offers no SHA-256", ex);
        }
    }
}
