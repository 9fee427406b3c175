package dev.tendril.wire.internal.security;

import dev.tendril.web.secret.AppSecret;
import dev.tendril.wire.WireException;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.Exchange;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ties a page to its browser: a token is a signature of a random cookie. That needs no session, so it works the same on
 * every node, with or without Spring Security. Each token has its own nonce, so that compression cannot reveal one.
 */
public final class CsrfTokens {

    private static final String COOKIE = "TENDRIL_WIRE";
    private static final String PURPOSE = "wire.csrf";
    private static final int RANDOM_BYTES = 16;

    private final SecureRandom random = new SecureRandom();
    private final AppSecret secret;
    private final BiPredicate<HttpServletRequest, String> foreign;

    /** A page may carry another framework's token in a meta element, which the client prefers; {@code foreign} checks it. */
    public CsrfTokens(AppSecret secret, BiPredicate<HttpServletRequest, String> foreign) {
        this.secret = secret;
        this.foreign = foreign;
    }

    public String issue(Exchange exchange) {
        String visitor = visitors(exchange.request()).findFirst().orElseGet(() -> welcome(exchange));
        String nonce = randomText();
        return nonce + "." + secret.sign(PURPOSE, visitor + "." + nonce);
    }

    public void verify(HttpServletRequest request, @Nullable Object given) {
        String token = given instanceof String text ? text : "";
        String[] parts = token.split("\\.", 2);
        boolean ours = parts.length == 2
                && visitors(request).anyMatch(visitor -> secret.verify(PURPOSE, visitor + "." + parts[0], parts[1]));
        if (!ours && (token.isEmpty() || !foreign.test(request, token))) {
            throw Refusal.expired("The CSRF token is missing, or is not this browser's.");
        }
    }

    /** Apps under other context paths of the same host add cookies of this name, so there may be several. */
    public static Stream<String> visitors(HttpServletRequest request) {
        Cookie[] cookies = request.getCookies();
        return cookies == null
                ? Stream.empty()
                : Arrays.stream(cookies)
                        .filter(cookie -> cookie.getName().equals(COOKIE))
                        .map(Cookie::getValue)
                        .filter(value -> value != null && value.length() == RANDOM_BYTES * 2);
    }

    private String welcome(Exchange exchange) {
        if (exchange.response().isCommitted()) {
            throw new WireException(
                    "A component was mounted after the response had begun, too late to set its CSRF cookie.",
                    "Put <wire:scripts/> in the page's head, or do not flush before the first component.");
        }
        String context = exchange.request().getContextPath();
        Cookie cookie = new Cookie(COOKIE, randomText());
        cookie.setPath(context.isEmpty() ? "/" : context);
        cookie.setHttpOnly(true);
        cookie.setSecure(exchange.request().isSecure());
        cookie.setAttribute("SameSite", "Lax");
        exchange.response().addCookie(cookie);
        return cookie.getValue();
    }

    private String randomText() {
        byte[] bytes = new byte[RANDOM_BYTES];
        random.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
