package dev.tendril.auth.internal.middleware;

import dev.tendril.auth.GuardAuthentication;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.Visit;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.guard.Guards;
import dev.tendril.web.middleware.MiddlewareHandler;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.springframework.security.core.Authentication;

/** A middleware that lets nobody through without a credential. */
public abstract class Gate implements MiddlewareHandler {

    public final Guards guards;

    public Gate(Guards guards) {
        this.guards = guards;
    }

    /** The guards whose users may pass. */
    public abstract List<BaseGuard> accepted();

    public abstract Optional<Identity> identify(Exchange exchange);

    /** Redirects a caller who has no valid credential, or throws the 401. */
    public abstract void challenge(Exchange exchange);

    public abstract Carrier carrier();

    /** The values of {@code WWW-Authenticate}. */
    public List<String> challenges() {
        return accepted().stream().map(BaseGuard::challenge).toList();
    }

    /** Whether someone whom the app's own filter chain has signed in may pass. */
    public boolean admitsOthers() {
        return false;
    }

    /** Refuses a known caller by throwing. */
    public void authorize(Identity identity) {}

    @Override
    public final void handle(HttpServletRequest request, HttpServletResponse response, FilterChain next)
            throws IOException, ServletException {
        Exchange exchange = new Exchange(request, response);
        Optional<Identity> identity = identify(exchange);
        if (identity.isEmpty() && !isVouchedFor(exchange.visit())) {
            challenge(exchange);
            return;
        }
        identity.ifPresent(this::authorize);
        Visit visit = exchange.visit();
        boolean outer = visit.isGated();
        visit.gated(true);
        try {
            if (identity.isPresent()) {
                guards.current().during(exchange, identity.get(), next);
            } else {
                next.doFilter(request, response);
            }
        } finally {
            visit.gated(outer);
        }
    }

    private boolean isVouchedFor(Visit visit) {
        Authentication other = guards.current()
                .authentication()
                .filter(each -> !(each instanceof GuardAuthentication))
                .orElse(null);
        Visit.Chain chain = visit.chain();
        return other != null && (other.equals(visit.preset()) || (admitsOthers() && chain != null && !chain.own()));
    }

    /** How a credential travels, which decides whether another site can make a browser send it. */
    public enum Carrier {
        /** In a header that only the client's own code can set. */
        HEADER,
        /** In HTTP Basic, which a browser repeats by itself. */
        BASIC,
        /** In a cookie. */
        COOKIE
    }
}
