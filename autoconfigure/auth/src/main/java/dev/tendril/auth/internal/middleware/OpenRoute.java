package dev.tendril.auth.internal.middleware;

import dev.tendril.auth.internal.CurrentUser;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.guard.Guards;
import dev.tendril.web.error.ServiceUnavailableException;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareHandler;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.util.Assert;

/** {@code public[:guard,...]}: anyone may come, and a user of these guards is recognized. */
final class OpenRoute implements MiddlewareHandler {

    private static final Log logger = LogFactory.getLog(OpenRoute.class);

    private final List<BaseGuard> recognized;
    private final boolean csrf;
    private final CurrentUser current;

    OpenRoute(Guards guards, MiddlewareArguments arguments) {
        List<String> names = arguments.values();
        BaseGuard main = guards.defaultGuard();
        // Only guards of one provider, or a handler would take admin 1 for user 1.
        this.recognized = names.isEmpty()
                ? Stream.concat(
                                Stream.of(main),
                                guards.all().stream()
                                        .filter(guard -> !guard.isAmbient()
                                                && guard.users()
                                                        .name()
                                                        .equals(main.users().name())))
                        .distinct()
                        .toList()
                : names.stream().map(guards::guard).toList();
        String option = arguments.option("csrf").orElse("true");
        Assert.isTrue(option.matches("true|false"), "csrf is true or false");
        this.csrf = Boolean.parseBoolean(option);
        this.current = guards.current();
    }

    static Optional<Identity> firstUser(List<BaseGuard> guards, Exchange exchange) {
        for (BaseGuard guard : guards) {
            Optional<Identity> identity = guard.identify(exchange);
            if (identity.isPresent()) {
                return identity;
            }
        }
        return Optional.empty();
    }

    boolean checksCsrf() {
        return csrf;
    }

    /** While the store is down, everyone is a guest here. */
    Optional<Identity> identify(Exchange exchange) {
        try {
            return firstUser(recognized, exchange);
        } catch (ServiceUnavailableException ex) {
            logger.debug("A public route goes on without its user", ex);
            return Optional.empty();
        }
    }

    @Override
    public void handle(HttpServletRequest request, HttpServletResponse response, FilterChain next)
            throws IOException, ServletException {
        Exchange exchange = new Exchange(request, response);
        // The app's own remember-me filter runs after the request's cookies were set aside.
        boolean signedInByTheApp = current.authentication()
                        .filter(other -> !(other instanceof RememberMeAuthenticationToken
                                && exchange.visit().areCookiesIgnored()))
                        .isPresent()
                && current.identity().isEmpty();
        if (exchange.visit().isGated() || signedInByTheApp) {
            next.doFilter(request, response);
        } else {
            current.during(exchange, identify(exchange).orElse(null), next);
        }
    }
}
