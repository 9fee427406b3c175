package dev.tendril.auth.internal.guard;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.WebUtils;

/**
 * One guard's part of the HTTP session. The values are plain text, so any session store and any later release can
 * read them.
 */
public final class SessionSlots {

    private static final String LOGINS = "tendril.auth.v1.login.";

    private final String guard;
    private final String login;
    private final String pending;

    public SessionSlots(String guard) {
        this.guard = guard;
        this.login = LOGINS + guard;
        this.pending = "tendril.auth.v1.pending." + guard;
    }

    Optional<Stay> stay(HttpServletRequest request) {
        return stay(read(request, login));
    }

    Optional<Stay> stay(HttpSession session) {
        return stay(words(session.getAttribute(login)));
    }

    private static Optional<Stay> stay(Optional<List<String>> words) {
        return words.map(parts -> new Stay(
                parts.get(0),
                Long.parseLong(parts.get(1)),
                Long.parseLong(parts.get(2)),
                Boolean.parseBoolean(parts.get(3))));
    }

    void save(HttpSession session, Stay stay) {
        session.setAttribute(
                login, stay.loginId() + " " + stay.startedAt() + " " + stay.seenAt() + " " + stay.remembered());
    }

    /** What a sign-in that is half done has left, as up to four words. */
    public Optional<List<String>> pending(HttpServletRequest request) {
        return read(request, pending);
    }

    public void savePending(HttpSession session, String... words) {
        session.setAttribute(pending, String.join(" ", words));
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
            ForeignLogin.release(session, guard);
            session.removeAttribute(pending);
            if (Collections.list(session.getAttributeNames()).stream()
                    .noneMatch(name -> name.startsWith(LOGINS) || name.equals(ForeignLogin.CONTEXT))) {
                session.invalidate();
            }
        } catch (IllegalStateException ex) {
            LogFactory.getLog(SessionSlots.class).debug("A parallel request has already ended the session");
        }
    }

    static @Nullable Object attribute(HttpServletRequest request, String name) {
        try {
            return WebUtils.getSessionAttribute(request, name);
        } catch (IllegalStateException endedByAParallelRequest) {
            return null;
        }
    }

    private static Optional<List<String>> read(HttpServletRequest request, String name) {
        return words(attribute(request, name));
    }

    private static Optional<List<String>> words(@Nullable Object value) {
        return value instanceof String text ? Optional.of(List.of(text.split(" ", 4))) : Optional.empty();
    }

    /** A login's time in this session. A remembered login may have many, one after another. */
    record Stay(String loginId, long startedAt, long seenAt, boolean remembered) {}
}
