package dev.tendril.web.internal.session;

import dev.tendril.web.InvalidWebSettingException;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.unit.DataSize;

/**
 * Bounds the bytes that visitors can make the server keep without signing in: flash data, and sessions that hold nothing
 * but that, a CSRF token and an intended page. Past the bound the least recently used go. A session with anything else in
 * it, such as a login or a cart, loses only its flash data.
 */
public final class GuestData implements Filter {

    private static final boolean SPRING_SESSION =
            ClassUtils.isPresent("org.springframework.session.SessionRepository", GuestData.class.getClassLoader());
    private static final Log logger = LogFactory.getLog(GuestData.class);

    private final long maxBytes;
    private final Lock lock = new ReentrantLock();
    private final Map<String, Kept> byId = new LinkedHashMap<>();
    private long bytes;

    public GuestData(DataSize limit) {
        if (limit.toMegabytes() < 1) {
            throw new InvalidWebSettingException(
                    "tendril.web.max-guest-data must be at least 1MB.", "Raise it, or leave it unset.");
        }
        this.maxBytes = limit.toBytes();
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Watched watched = new Watched((HttpServletRequest) request);
        try {
            chain.doFilter(watched, response);
        } finally {
            // Asking the request would load a shared session that nothing else has needed.
            HttpSession session = watched.session;
            if (session != null) {
                weigh(session, watched);
            }
        }
    }

    private void weigh(HttpSession session, HttpServletRequest request) {
        String id = session.getId();
        long size;
        try {
            // A user whom the container itself has signed in has no attribute to show for it.
            size = request.getUserPrincipal() == null ? SessionContents.trimAndWeigh(session) : 0;
        } catch (IllegalStateException invalidated) {
            size = 0;
        }
        Runnable shared = SPRING_SESSION && size > 0 ? SharedSessions.eviction(request, id) : null;
        for (Kept surplus :
                record(id, new Kept(size, shared != null ? shared : () -> SessionContents.evict(session)))) {
            try {
                surplus.eviction().run();
            } catch (RuntimeException ex) {
                logger.debug("A guest's session has already ended, or its store does not answer", ex);
            }
        }
    }

    private List<Kept> record(String id, Kept now) {
        List<Kept> surplus = new ArrayList<>();
        lock.lock();
        try {
            Kept before = byId.remove(id);
            bytes += now.bytes() - (before == null ? 0 : before.bytes());
            if (now.bytes() > 0) {
                byId.put(id, now);
            }
            for (Iterator<Kept> oldest = byId.values().iterator(); bytes > maxBytes; oldest.remove()) {
                Kept next = oldest.next();
                bytes -= next.bytes();
                surplus.add(next);
            }
        } finally {
            lock.unlock();
        }
        return surplus;
    }

    private record Kept(long bytes, Runnable eviction) {}

    private static final class Watched extends HttpServletRequestWrapper {

        private volatile @Nullable HttpSession session;

        Watched(HttpServletRequest request) {
            super(request);
        }

        @Override
        public HttpSession getSession() {
            return Objects.requireNonNull(getSession(true));
        }

        @Override
        public @Nullable HttpSession getSession(boolean create) {
            HttpSession found = super.getSession(create);
            session = found;
            return found;
        }
    }
}
