package dev.tendril.auth.internal.middleware;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.guard.Guards;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareHandler;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.csrf.CsrfToken;

/** {@code guest[:guard,...]}: anyone who is not signed in with these guards. */
final class GuestsOnly implements MiddlewareHandler {

    private final List<BaseGuard> guards;
    private final @Nullable String redirect;
    private final Redirects redirects;

    GuestsOnly(Guards all, MiddlewareArguments arguments, Redirects redirects) {
        List<String> names = arguments.values();
        this.guards = names.isEmpty()
                ? List.of(all.defaultGuard())
                : names.stream().map(all::guard).toList();
        this.redirect = Redirects.option(arguments).orElse(null);
        this.redirects = redirects;
    }

    /** Whether a forged request here could sign the browser in to the forger's account. */
    boolean leadsToCookies() {
        return guards.stream().anyMatch(BaseGuard::isAmbient);
    }

    @Override
    public void handle(HttpServletRequest request, HttpServletResponse response, FilterChain next)
            throws IOException, ServletException {
        Exchange exchange = new Exchange(request, response);
        BaseGuard signedIn = guards.stream()
                .filter(guard -> guard.identify(exchange).isPresent())
                .findFirst()
                .orElse(null);
        if (signedIn == null) {
            if (leadsToCookies() && request.getAttribute(CsrfToken.class.getName()) instanceof CsrfToken token) {
                // The page's form needs a token. Making it later, once a long page is on its way, could set no cookie.
                token.getToken();
            }
            next.doFilter(request, response);
        } else if (exchange.isBrowser() || exchange.isForm()) {
            redirects.send(
                    exchange,
                    Objects.requireNonNullElse(redirect, signedIn.plan().home()));
        } else {
            throw new ForbiddenException("You are already signed in.").code("already_authenticated");
        }
    }
}
