package dev.tendril.auth.internal.flow.remember;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.token.OpaqueToken;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.springframework.web.util.WebUtils;

/** The remember-me cookie of one guard. */
public record RememberCookie(String guard) {

    /** Apps under other paths of the same host may add cookies of this name, so there may be several. */
    public List<OpaqueToken> read(HttpServletRequest request) {
        Cookie[] cookies = request.getCookies();
        return cookies == null
                ? List.of()
                : Arrays.stream(cookies)
                        .filter(cookie -> cookie.getName().equals(name()) && cookie.getValue() != null)
                        .flatMap(cookie -> OpaqueToken.parse(OpaqueToken.Kind.REMEMBER, cookie.getValue()).stream())
                        .limit(4)
                        .toList();
    }

    public void write(Exchange exchange, String value, Duration lifetime) {
        String context = exchange.request().getContextPath();
        Cookie cookie = new Cookie(name(), value);
        cookie.setPath(context.isEmpty() ? "/" : context);
        cookie.setMaxAge(Math.toIntExact(lifetime.toSeconds()));
        cookie.setHttpOnly(true);
        cookie.setSecure(exchange.request().isSecure()
                || exchange.request()
                        .getServletContext()
                        .getSessionCookieConfig()
                        .isSecure());
        cookie.setAttribute("SameSite", "Lax");
        exchange.response().addCookie(cookie);
    }

    public void clear(Exchange exchange) {
        if (WebUtils.getCookie(exchange.request(), name()) != null) {
            write(exchange, "", Duration.ZERO);
        }
    }

    private String name() {
        return "remember_" + guard;
    }
}
