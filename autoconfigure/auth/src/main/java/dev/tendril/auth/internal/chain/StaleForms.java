package dev.tendril.auth.internal.chain;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.middleware.RouteGuarding;
import dev.tendril.validation.ValidationResult;
import dev.tendril.web.Responses;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.HttpHeaders;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.web.csrf.CsrfException;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.security.web.csrf.MissingCsrfTokenException;
import org.springframework.util.StringUtils;

/** Answers a form whose CSRF token has expired with its session, so that its user is not left on a 403 that a reload repeats. */
final class StaleForms {

    private static final String EXPIRED = "This page had expired, so nothing was sent. Please try again.";

    private final RouteGuarding guarding;

    StaleForms(RouteGuarding guarding) {
        this.guarding = guarding;
    }

    /** Whether this may be one. A form with no token at all is the app's mistake, and another site's form is a forgery. */
    static boolean isCandidate(Exchange exchange) {
        return exchange.isForm()
                && exchange.wantsPage()
                && exchange.isSameOrigin().orElse(true)
                && exchange.request().getAttribute(CsrfToken.class.getName()) instanceof CsrfToken token
                && StringUtils.hasText(exchange.request().getParameter(token.getParameterName()));
    }

    /** Says whether it has answered. Nothing that the form asked for is done, except signing out. */
    boolean answer(Exchange exchange, AccessDeniedException denial) {
        if (!(denial instanceof CsrfException) || !isCandidate(exchange)) {
            return false;
        }
        // With a live token in the session, only the browser's word tells an old tab from a forgery.
        if (!(denial instanceof MissingCsrfTokenException)
                && exchange.isSameOrigin().isEmpty()) {
            return false;
        }
        HttpServletRequest request = exchange.request();
        for (BaseGuard guard : guarding.guards().all()) {
            if (guard.plan().isSession()
                    && request.getRequestURI()
                            .equals(guarding.redirects()
                                    .url(request, guard.plan().logoutPath()))) {
                guard.logout();
                guarding.redirects().send(exchange, guard.plan().afterLogout());
                return true;
            }
        }
        if (guarding.lacksUser(exchange)
                || (request.getHeader(HttpHeaders.REFERER) == null && !guarding.isForGuests(request))) {
            return false;
        }
        Responses.back(request.getRequestURI()
                        .substring(request.getContextPath().length()))
                .withInput("code")
                .flash("error", EXPIRED)
                .withErrors(ValidationResult.valid().with("", EXPIRED))
                .render(null, request, exchange.response());
        return true;
    }
}
