package dev.tendril.auth.internal.guard;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.Visit;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.springframework.web.util.WebUtils;

/**
 * An authentication that the app's own chain keeps in the HTTP session, such as that of {@code oauth2Login}. Once the app
 * has traded it for a guard's login it is tied to that, or it would let its user in after the login had been revoked.
 */
public final class ForeignLogin {

    static final String CONTEXT = HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY;

    /** Holds the guard's name and the login's id. */
    private static final String TIE = "tendril.auth.v1.tie";

    private final HttpServletRequest request;
    private final SecurityContext context;

    private ForeignLogin(HttpServletRequest request, SecurityContext context) {
        this.request = request;
        this.context = context;
    }

    /**
     * The one in the request's session.
     *
     * @param evenEarlier false to leave out one that the request came with, and has not just made
     */
    public static Optional<ForeignLogin> behind(Exchange exchange, boolean evenEarlier) {
        return SessionSlots.attribute(exchange.request(), CONTEXT) instanceof SecurityContext context
                        && (evenEarlier
                                || !Objects.equals(
                                        context.getAuthentication(),
                                        exchange.visit().arrivedAs()))
                ? Optional.of(new ForeignLogin(exchange.request(), context))
                : Optional.empty();
    }

    /** Takes it out of the session if it is tied to this guard's login. */
    static void release(HttpSession session, String guard) {
        if (session.getAttribute(TIE) instanceof String tie && tie.startsWith(guard + " ")) {
            session.removeAttribute(CONTEXT);
            session.removeAttribute(TIE);
        }
    }

    public @Nullable Authentication authentication() {
        return context.getAuthentication();
    }

    /** Signing in may have replaced the session, so the authentication is put in again. */
    void tieTo(Identity identity) {
        HttpSession session = request.getSession();
        Visit.of(request).stranger(false);
        session.setAttribute(CONTEXT, context);
        session.setAttribute(TIE, identity.guard() + " " + identity.loginId());
    }

    /** Whether it is tied to a login that has ended, or whose user is gone. */
    public boolean hasOutlived(Guards guards, Exchange exchange) {
        if (!(SessionSlots.attribute(request, TIE) instanceof String tie)) {
            return false;
        }
        String[] parts = tie.split(" ", 2);
        return guards.all().stream()
                .noneMatch(guard -> guard.name().equals(parts[0])
                        && (!guard.plan().isSession()
                                || guard.identify(exchange).isPresent())
                        && guard.isLive(parts[1]));
    }

    public void end() {
        if (SessionSlots.attribute(request, CONTEXT) != null) {
            WebUtils.setSessionAttribute(request, CONTEXT, null);
            WebUtils.setSessionAttribute(request, TIE, null);
        }
    }
}
