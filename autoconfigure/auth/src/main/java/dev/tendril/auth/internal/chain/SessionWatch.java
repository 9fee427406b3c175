package dev.tendril.auth.internal.chain;

import dev.tendril.auth.internal.Visit;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpSession;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells the guards when a request starts a session, as a public page with a form does. */
final class SessionWatch extends HttpServletRequestWrapper {

    private final Visit visit;

    SessionWatch(HttpServletRequest request, Visit visit) {
        super(request);
        this.visit = visit;
    }

    @Override
    public HttpSession getSession() {
        return Objects.requireNonNull(getSession(true));
    }

    @Override
    public @Nullable HttpSession getSession(boolean create) {
        HttpSession session = super.getSession(false);
        if (session == null && create) {
            session = super.getSession(true);
            visit.markPersonal();
            visit.sessionStarted(session);
        }
        return session;
    }
}
