package dev.tendril.auth.internal.chain;

import dev.tendril.auth.GuardAuthentication;
import dev.tendril.auth.internal.CurrentUser;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.Visit;
import dev.tendril.auth.internal.guard.ForeignLogin;
import dev.tendril.auth.internal.middleware.RouteGuarding;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ErrorResponder;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * Tells a Spring Security chain who the route's user is, before its CSRF check and its own rules run. It refuses
 * nobody for lack of a credential: the route's middleware does that.
 */
final class GuardFilter implements Filter {

    private final RouteGuarding guarding;
    private final CurrentUser current;
    private final ErrorResponder errors;
    private final Visit.Chain chain;
    private final ForeignLogins foreign;

    GuardFilter(RouteGuarding guarding, ErrorResponder errors, Visit.Chain chain) {
        this.guarding = guarding;
        this.current = guarding.guards().current();
        this.errors = errors;
        this.chain = chain;
        this.foreign = new ForeignLogins(guarding);
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain next)
            throws IOException, ServletException {
        Exchange exchange = new Exchange((HttpServletRequest) request, (HttpServletResponse) response);
        Visit visit = exchange.visit();
        Visit.Chain outer = visit.chain();
        visit.chain(chain);
        RequestAttributes bound = RequestContextHolder.getRequestAttributes();
        if (Exchange.current().isEmpty()) {
            // Boot's filter binds the request, but an app with @EnableWebMvc lacks it, and guards find it this way.
            RequestContextHolder.setRequestAttributes(
                    new ServletRequestAttributes(exchange.request(), exchange.response()));
        }
        try {
            if (admit(exchange)) {
                pass(exchange, next);
            }
        } finally {
            RequestContextHolder.setRequestAttributes(bound);
            visit.chain(outer);
        }
    }

    private void pass(Exchange exchange, FilterChain next) throws IOException, ServletException {
        HttpServletRequest request = exchange.request();
        Visit visit = exchange.visit();
        boolean first = request.getDispatcherType() == DispatcherType.REQUEST;
        boolean failed = true;
        try {
            next.doFilter(
                    visit.awaitsSession() ? new SessionWatch(request, visit) : request,
                    new PrivateReply(exchange.response(), visit));
            failed = false;
        } finally {
            if (first && !request.isAsyncStarted()) {
                if (!chain.own()) {
                    foreign.after(exchange, failed);
                }
                visit.end();
            }
        }
    }

    private boolean admit(Exchange exchange) throws IOException {
        DispatcherType dispatch = exchange.request().getDispatcherType();
        try {
            if (dispatch == DispatcherType.REQUEST) {
                // From the session, since a chain that keeps none must not take another chain's login for one that it
                // has just made.
                exchange.visit()
                        .arrivedAs(ForeignLogin.behind(exchange, true)
                                .map(ForeignLogin::authentication)
                                .orElse(null));
                // Only test support can have signed anyone in this early. An app's chain may have its own session too.
                current.authentication()
                        .filter(early -> chain.own() || early instanceof GuardAuthentication)
                        .ifPresent(exchange.visit()::preset);
                exchange.visit()
                        .exemptFromCsrf(CsrfFilter.DEFAULT_CSRF_MATCHER.matches(exchange.request())
                                && guarding.needsNoCsrfToken(exchange, chain.own()));
            }
            if (dispatch != DispatcherType.ERROR) {
                Optional<Identity> found = guarding.identify(exchange);
                if (dispatch == DispatcherType.REQUEST && !chain.own()) {
                    foreign.before(exchange);
                }
                found.filter(identity -> !current.identity().equals(Optional.of(identity)))
                        .ifPresent(identity -> current.set(exchange, identity.authentication()));
            }
            return true;
        } catch (AppException refusal) {
            if (!errors.respond(exchange.request(), exchange.response(), refusal)) {
                throw refusal;
            }
            return false;
        }
    }
}
