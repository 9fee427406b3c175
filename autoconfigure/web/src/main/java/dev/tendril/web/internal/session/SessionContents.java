package dev.tendril.web.internal.session;

import jakarta.servlet.http.HttpSession;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.support.SessionFlashMapManager;

/** Weighs and empties the part of a session that needs no login. */
final class SessionContents {

    static final String FLASH = SessionFlashMapManager.class.getName() + ".FLASH_MAPS";

    private static final int MAX_FLASH_MAPS = 10;
    private static final int SESSION_BYTES = 1500;
    private static final int OBJECT_BYTES = 64;
    private static final int DEEPEST = 6;
    private static final String SAVED_REQUEST = "SPRING_SECURITY_SAVED_REQUEST";

    /** A saved request has the head of a request, which containers limit to 8 KB. */
    private static final int SAVED_REQUEST_BYTES = 16_384;

    private static final Set<String> DISPOSABLE = Set.of(
            FLASH, SAVED_REQUEST, "org.springframework.security.web.csrf.HttpSessionCsrfTokenRepository.CSRF_TOKEN");

    private SessionContents() {}

    /** A session with no attributes may be about to get some, or be known to the app by its id alone, and so is kept. */
    static boolean isDisposable(Collection<String> names) {
        return !names.isEmpty()
                && names.stream().allMatch(name -> DISPOSABLE.contains(name) || name.startsWith("tendril.intended."));
    }

    /** Drops the oldest of too many flash maps, and estimates the bytes that an eviction would free. */
    static long trimAndWeigh(HttpSession session) {
        if (session.getAttribute(FLASH) instanceof List<?> maps && maps.size() > MAX_FLASH_MAPS) {
            List<?> all = List.copyOf(maps);
            session.setAttribute(
                    FLASH,
                    new CopyOnWriteArrayList<>(all.subList(Math.max(0, all.size() - MAX_FLASH_MAPS), all.size())));
        }
        List<String> names = Collections.list(session.getAttributeNames());
        if (!isDisposable(names)) {
            return names.contains(FLASH) ? SESSION_BYTES + weigh(session.getAttribute(FLASH), 0) : 0;
        }
        return SESSION_BYTES
                + names.stream()
                        .mapToLong(name ->
                                name.equals(SAVED_REQUEST) ? SAVED_REQUEST_BYTES : weigh(session.getAttribute(name), 0))
                        .sum();
    }

    static void evict(HttpSession session) {
        if (isDisposable(Collections.list(session.getAttributeNames()))) {
            session.invalidate();
        } else {
            session.removeAttribute(FLASH);
        }
    }

    private static long weigh(@Nullable Object value, int depth) {
        if (value instanceof CharSequence text) {
            return OBJECT_BYTES + 2L * text.length();
        }
        Stream<?> parts = value instanceof Map<?, ?> map
                ? Stream.concat(map.keySet().stream(), map.values().stream())
                : value instanceof Collection<?> items ? items.stream() : Stream.empty();
        return OBJECT_BYTES
                + (depth == DEEPEST
                        ? 0
                        : parts.mapToLong(part -> weigh(part, depth + 1)).sum());
    }
}
