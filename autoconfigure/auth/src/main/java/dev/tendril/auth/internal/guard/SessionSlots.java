package dev.tendril.auth.internal.guard;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.logging.LogFactory;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.springframework.web.util.WebUtils;

/**
 * One guard's part of the HTTP session. The values are plain text, so any session store and any later release can
 * read them.
 */
final class SessionSlots {

    private static final String LOGINS = "tendril.auth.v1.login.";

    private final String login;
    private final String pending;

    SessionSlots(String guard) {
        this.login = LOGINS + guard;
        this.pending = "tendril.auth.v1.pending." + guard;
    }

    Optional<Stay> stay(HttpServletRequest request) {
        return read(request, login)
                .map(parts -> new Stay(
                        parts.get(0),
                        Long.parseLong(parts.get(1)),
                        Long.parseLong(parts.get(2)),
                        Boolean.parseBoolean(parts.get(3))));
    }

    void save(HttpSession session, Stay stay) {
        session.setAttribute(
                login, stay.loginId() + " " + stay.startedAt() + " " + stay.seenAt() + " " + stay.remembered());
    }

    Optional<Pending> pending(HttpServletRequest request) {
        return read(request, pending)
                .map(parts -> new Pending(
                        Long.parseLong(parts.get(0)), Boolean.parseBoolean(parts.get(1)), parts.get(2), parts.get(3)));
    }

    void save(HttpSession session, Pending waiting) {
        session.setAttribute(
                pending,
                waiting.until() + " " + waiting.remember() + " " + waiting.passwordMark() + " " + waiting.userId());
    }

    void dropPending(HttpSession session) {
        session.removeAttribute(pending);
    }

    /** Empties this guard's slots, and ends the whole session unless it also holds somebody else's login. */
    void vacate(HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        if (session == null) {
            return;
        }
        try {
            session.removeAttribute(login);
            session.removeAttribute(pending);
            if (Collections.list(session.getAttributeNames()).stream()
                    .noneMatch(name -> name.startsWith(LOGINS)
                            || name.equals(HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY))) {
                session.invalidate();
            }
        } catch (IllegalStateException ex) {
            LogFactory.getLog(SessionSlots.class).debug("A parallel request has already ended the session");
        }
    }

    private static Optional<List<String>> read(HttpServletRequest request, String name) {
        try {
            return WebUtils.getSessionAttribute(request, name) instanceof String text
                    ? Optional.of(List.of(text.split(" ", 4)))
                    : Optional.empty();
        } catch (IllegalStateException endedByAParallelRequest) {
            return Optional.empty();
        }
    }

    /** A login's time in this session. A remembered login may have many, one after another. */
    record Stay(String loginId, long startedAt, long seenAt, boolean remembered) {}

    /** A right password that waits for its second factor. The mark shows whether the password has since changed. */
    record Pending(long until, boolean remember, String passwordMark, String userId) {}
}
