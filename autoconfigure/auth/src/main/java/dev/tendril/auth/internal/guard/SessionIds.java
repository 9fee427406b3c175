package dev.tendril.auth.internal.guard;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.Visit;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Collectors;

/** Replaces a session's id, so that knowing the earlier one is worth nothing. */
final class SessionIds {

    /** Spring Session's filter sets this attribute. */
    private static final String SHARED = "org.springframework.session.SessionRepository";

    private SessionIds() {}

    /** Also replaces the CSRF token. */
    static void renew(Exchange exchange, Identity identity) {
        HttpServletRequest request = exchange.request();
        HttpSession session = request.getSession(false);
        String before = session == null ? null : session.getId();
        Visit.Chain chain = exchange.visit().chain();
        if (chain != null && chain.renewal() != null) {
            chain.renewal().onAuthentication(identity.authentication(), request, exchange.response());
        }
        HttpSession after = request.getSession(false);
        if (after != null && after.getId().equals(before)) {
            request.changeSessionId();
        }
    }

    /** The same, where several requests may do it at once. Spring Session lets only one of them rename a session, so each takes a copy. */
    static void renewInParallel(Exchange exchange, Identity identity) {
        HttpSession old = exchange.request().getSession(false);
        if (old != null && exchange.request().getAttribute(SHARED) != null) {
            Map<String, Object> attributes = Collections.list(old.getAttributeNames()).stream()
                    .collect(Collectors.toMap(name -> name, old::getAttribute));
            old.invalidate();
            attributes.forEach(exchange.request().getSession()::setAttribute);
        }
        renew(exchange, identity);
    }
}
