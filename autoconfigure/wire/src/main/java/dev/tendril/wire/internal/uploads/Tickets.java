package dev.tendril.wire.internal.uploads;

import dev.tendril.web.secret.AppSecret;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.json.JsonReader;
import dev.tendril.wire.internal.json.JsonWriter;
import dev.tendril.wire.internal.security.CsrfTokens;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Signs values that pass through the browser, for one visitor and until a time. No scheme or host is signed, so a proxy
 * in front of the app changes nothing.
 */
public final class Tickets {

    private static final Long VERSION = 1L;

    private final AppSecret secret;
    private final Clock clock;

    public Tickets(AppSecret secret, Clock clock) {
        this.secret = secret;
        this.clock = clock;
    }

    long now() {
        return clock.instant().getEpochSecond();
    }

    String issue(Kind kind, HttpServletRequest request, Duration ttl, Map<String, ?> values) {
        return issue(kind, request, now() + ttl.toSeconds(), values);
    }

    String issue(Kind kind, HttpServletRequest request, long expires, Map<String, ?> values) {
        Map<String, Object> all = new TreeMap<>(values);
        all.put("expires", expires);
        all.put("v", VERSION);
        String payload = Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(JsonWriter.write(all).getBytes(StandardCharsets.US_ASCII));
        String visitor = CsrfTokens.visitors(request)
                .findFirst()
                .orElseThrow(() -> Refusal.expired("This browser no longer has the page's cookie."));
        return payload + "." + secret.sign(kind.purpose, visitor + "." + payload);
    }

    /** The values, expired or not, or null if the ticket was not made for this visitor and purpose. */
    @Nullable
    Map<String, @Nullable Object> open(Kind kind, HttpServletRequest request, @Nullable Object ticket) {
        String[] parts = String.valueOf(ticket).split("\\.", 2);
        boolean genuine = parts.length == 2
                && CsrfTokens.visitors(request)
                        .anyMatch(visitor -> secret.verify(kind.purpose, visitor + "." + parts[0], parts[1]));
        return genuine
                ? JsonReader.readObject(new String(Base64.getUrlDecoder().decode(parts[0]), StandardCharsets.US_ASCII))
                : null;
    }

    /** A ticket in another format counts as expired. */
    boolean isCurrent(Map<String, @Nullable Object> values) {
        return VERSION.equals(values.get("v")) && values.get("expires") instanceof Long expires && now() < expires;
    }

    /** The values of the ticket that is a request's whole query. */
    Map<String, @Nullable Object> require(Kind kind, HttpServletRequest request) {
        // Asking for a parameter would make the container read the body first.
        Map<String, @Nullable Object> values = open(kind, request, request.getQueryString());
        if (values == null || !isCurrent(values)) {
            throw new Refusal(
                    HttpServletResponse.SC_UNAUTHORIZED,
                    "wire_bad_address",
                    "This address has expired, or was not made for this browser.");
        }
        return values;
    }

    /** What a ticket is good for. */
    enum Kind {
        ADDRESS("wire.upload.address"),
        FILE("wire.upload.file"),
        PREVIEW("wire.upload.preview"),
        ERRORS("wire.upload.errors");

        private final String purpose;

        Kind(String purpose) {
            this.purpose = purpose;
        }
    }
}
