package dev.tendril.auth.internal.middleware;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Visit;
import dev.tendril.web.middleware.MiddlewareHandler;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.security.core.Authentication;

/** A middleware that asks more of a user than being signed in. Where no gate has run yet, it runs one itself. */
public abstract class Requirement implements MiddlewareHandler {

    public final RouteGuarding guarding;

    public Requirement(RouteGuarding guarding) {
        this.guarding = guarding;
    }

    /** Says whether the user may pass. Otherwise it has redirected, or it throws. */
    public abstract boolean admits(Exchange exchange, Authentication authentication);

    @Override
    public final void handle(HttpServletRequest request, HttpServletResponse response, FilterChain next)
            throws IOException, ServletException {
        FilterChain check = (passed, answer) -> {
            Authentication authentication = guarding.guards()
                    .current()
                    .authentication()
                    .orElseThrow(guarding.guards().defaultGuard()::unauthenticated);
            if (admits(new Exchange(request, response), authentication)) {
                next.doFilter(passed, answer);
            }
        };
        if (Visit.of(request).isGated()) {
            check.doFilter(request, response);
        } else {
            guarding.gateOf(request).handle(request, response, check);
        }
    }
}
