package dev.tendril.auth.internal.chain;

import dev.tendril.auth.GuardAuthentication;
import dev.tendril.auth.internal.CurrentUser;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.guard.ForeignLogin;
import dev.tendril.auth.internal.middleware.RouteGuarding;
import dev.tendril.web.error.ServiceUnavailableException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.Authentication;

/** Keeps the logins of the app's own chain from letting in whom the guards have refused or signed out. */
final class ForeignLogins {

    private final RouteGuarding guarding;
    private final CurrentUser current;

    ForeignLogins(RouteGuarding guarding) {
        this.guarding = guarding;
        this.current = guarding.guards().current();
    }

    /**
     * Takes the session's authentication off a request that may be forged, and out of the session once its guard's login has
     * ended. Recognizing the route's user may already have done the latter.
     */
    void before(Exchange exchange) {
        Authentication arrived = exchange.visit().arrivedAs();
        if (arrived != null
                && current.authentication().filter(arrived::equals).isPresent()
                && !(arrived instanceof GuardAuthentication)
                && (exchange.visit().areCookiesIgnored()
                        || ForeignLogin.behind(exchange, true)
                                .filter(foreign -> stillHolds(foreign, exchange))
                                .isEmpty())) {
            current.set(exchange, null);
        }
    }

    /** Spring Security saves an authentication before its success handler runs, and so also when that handler refuses the user. */
    void after(Exchange exchange, boolean failed) {
        int status = exchange.response().getStatus();
        if (failed
                || exchange.visit().isStranger()
                || status == HttpStatus.UNAUTHORIZED.value()
                || status == HttpStatus.FORBIDDEN.value()
                || leadsToLoginPage(exchange)) {
            ForeignLogin.behind(exchange, false).ifPresent(ForeignLogin::end);
        }
    }

    private boolean stillHolds(ForeignLogin foreign, Exchange exchange) {
        try {
            if (foreign.hasOutlived(guarding.guards(), exchange)) {
                foreign.end();
                return false;
            }
            return true;
        } catch (ServiceUnavailableException unknown) {
            return false;
        }
    }

    private boolean leadsToLoginPage(Exchange exchange) {
        String location = exchange.response().getHeader(HttpHeaders.LOCATION);
        String path = location == null
                ? null
                : location.replaceFirst("^https?://[^/]*", "").replaceFirst("[?#;].*", "");
        return path != null
                && guarding.guards().all().stream()
                        .map(BaseGuard::plan)
                        // A login page that is also the home page says nothing about a refusal.
                        .filter(plan -> plan.isSession()
                                && !plan.loginPage().equals(plan.home())
                                && !plan.loginPage().equals("/"))
                        .anyMatch(plan -> path.equals(guarding.redirects().url(exchange.request(), plan.loginPage())));
    }
}
