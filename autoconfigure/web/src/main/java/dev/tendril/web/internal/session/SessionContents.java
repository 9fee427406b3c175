package dev.tendril.web.internal.session;

import jakarta.servlet.http.HttpSession;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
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

    /** Spring Security's own attributes, and about what they weigh. A saved request has a head of up to 8 KB. */
    private static final Map<String, Integer> SECURITY = Map.of(
            "org.springframework.security.web.csrf.HttpSessionCsrfTokenRepository.CSRF_TOKEN", OBJECT_BYTES,
            "SPRING_SECURITY_SAVED_REQUEST", 16_384,
            "org.springframework.security.oauth2.client.web.HttpSessionOAuth2AuthorizationRequestRepository.AUTHORIZATION_REQUEST",
                    4096);

    private SessionContents() {}

    /** An empty session is too, since that is what flash data leaves behind once it has been read. */
    static boolean isDisposable(Collection<String> names) {
        return names.stream()
                .allMatch(name ->
                        name.equals(FLASH) || SECURITY.containsKey(name) || name.startsWith("tendril.intended."));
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
                                SECURITY.containsKey(name) ? SECURITY.get(name) : weigh(session.getAttribute(name), 0))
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
