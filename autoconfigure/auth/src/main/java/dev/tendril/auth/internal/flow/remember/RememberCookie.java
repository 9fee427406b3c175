package dev.tendril.auth.internal.flow.remember;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Hashes;
import dev.tendril.auth.internal.guard.Keepsake;
import dev.tendril.auth.internal.guard.Login;
import dev.tendril.auth.internal.guard.Logins;
import dev.tendril.auth.internal.token.OpaqueToken;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.web.util.WebUtils;

/** The remember-me cookie of one guard. */
public final class RememberCookie implements Keepsake {

    private final String guard;
    private final Duration lifetime;
    private final Logins logins;

    public RememberCookie(String guard, Duration lifetime, Logins logins) {
        this.guard = guard;
        this.lifetime = lifetime;
        this.logins = logins;
    }

    @Override
    public Optional<OpaqueToken> create(String loginId) {
        return lifetime.isZero()
                ? Optional.empty()
                : Optional.of(OpaqueToken.create(OpaqueToken.Kind.REMEMBER, loginId));
    }

    @Override
    public Duration lifetime() {
        return lifetime;
    }

    @Override
    public void hand(Exchange exchange, OpaqueToken token) {
        write(exchange, token.text(), lifetime);
    }

    @Override
    public Stream<Login> logins(HttpServletRequest request) {
        return read(request).stream()
                .filter(token -> !lifetime.isZero())
                .flatMap(
                        token -> logins
                                .recent(token.id())
                                .filter(login -> Hashes.same(
                                        token.hash(), login.secrets().refresh()))
                                .stream());
    }

    /** Apps under other paths of the same host may add cookies of this name, so there may be several. */
    private List<OpaqueToken> read(HttpServletRequest request) {
        Cookie[] cookies = request.getCookies();
        return cookies == null
                ? List.of()
                : Arrays.stream(cookies)
                        .filter(cookie -> cookie.getName().equals(name()) && cookie.getValue() != null)
                        .flatMap(cookie -> OpaqueToken.parse(OpaqueToken.Kind.REMEMBER, cookie.getValue()).stream())
                        .limit(4)
                        .toList();
    }

    private void write(Exchange exchange, String value, Duration maxAge) {
        exchange.visit().markPersonal();
        String context = exchange.request().getContextPath();
        Cookie cookie = new Cookie(name(), value);
        cookie.setPath(context.isEmpty() ? "/" : context);
        cookie.setMaxAge(Math.toIntExact(maxAge.toSeconds()));
        cookie.setHttpOnly(true);
        cookie.setSecure(exchange.request().isSecure()
                || exchange.request()
                        .getServletContext()
                        .getSessionCookieConfig()
                        .isSecure());
        cookie.setAttribute("SameSite", "Lax");
        exchange.response().addCookie(cookie);
    }

    @Override
    public void withdraw(Exchange exchange) {
        if (WebUtils.getCookie(exchange.request(), name()) != null) {
            write(exchange, "", Duration.ZERO);
        }
    }

    private String name() {
        return "remember_" + guard;
    }
}
