package dev.tendril.auth.internal.chain;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.middleware.RouteGuarding;
import dev.tendril.auth.internal.middleware.UnsentForm;
import dev.tendril.auth.internal.settings.GuardPlan;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.HttpHeaders;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.web.csrf.CsrfException;
import org.springframework.security.web.csrf.MissingCsrfTokenException;

/** Answers a form whose CSRF token has expired with its session, so that its user is not left on a 403 that a reload repeats. */
final class StaleForms {

    private final RouteGuarding guarding;

    StaleForms(RouteGuarding guarding) {
        this.guarding = guarding;
    }

    /** Says whether it has answered. Nothing that the form asked for is done, except signing out. */
    boolean answer(Exchange exchange, AccessDeniedException denial) {
        if (!(denial instanceof CsrfException) || !UnsentForm.isCandidate(exchange)) {
            return false;
        }
        // With a live token in the session, only the browser's word tells an old tab from a forgery.
        if (!(denial instanceof MissingCsrfTokenException)
                && exchange.isSameOrigin().isEmpty()) {
            return false;
        }
        HttpServletRequest request = exchange.request();
        for (BaseGuard guard : guarding.guards().all()) {
            GuardPlan plan = guard.plan();
            if (plan.isSession() && isAt(request, plan.logoutPath())) {
                guard.logout();
                guarding.redirects().send(exchange, plan.afterLogout());
                return true;
            }
            // The password that waited for this code has gone with the session.
            if (plan.isSession()
                    && denial instanceof MissingCsrfTokenException
                    && isAt(request, plan.pageUnderLogin("two-factor"))
                    && guard.identify(exchange).isEmpty()) {
                guarding.redirects()
                        .to(plan.loginPage())
                        .flash("error", UnsentForm.EXPIRED)
                        .render(null, request, exchange.response());
                return true;
            }
        }
        if (guarding.lacksUser(exchange)) {
            guarding.challenge(exchange);
            return true;
        }
        if (request.getHeader(HttpHeaders.REFERER) == null && !guarding.isForGuests(request)) {
            return false;
        }
        UnsentForm.back(request).render(null, request, exchange.response());
        return true;
    }

    private boolean isAt(HttpServletRequest request, String path) {
        return request.getRequestURI().equals(guarding.redirects().url(request, path));
    }
}
