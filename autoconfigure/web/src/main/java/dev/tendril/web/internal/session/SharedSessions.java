package dev.tendril.web.internal.session;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.session.Session;
import org.springframework.session.SessionRepository;
import org.springframework.session.web.http.SessionRepositoryFilter;

/** Evicts from Spring Session's store, whose {@code HttpSession} objects are of no use after their request. */
final class SharedSessions {

    private SharedSessions() {}

    /** Null if the request's session is the container's. */
    static @Nullable Runnable eviction(HttpServletRequest request, String id) {
        return request.getAttribute(SessionRepositoryFilter.SESSION_REPOSITORY_ATTR)
                        instanceof SessionRepository<?> store
                ? () -> evict(store, id)
                : null;
    }

    private static <S extends Session> void evict(SessionRepository<S> store, String id) {
        S session = store.findById(id);
        if (session != null && SessionContents.isDisposable(session.getAttributeNames())) {
            store.deleteById(id);
        } else if (session != null && session.getAttributeNames().contains(SessionContents.FLASH)) {
            session.removeAttribute(SessionContents.FLASH);
            store.save(session);
        }
    }
}
