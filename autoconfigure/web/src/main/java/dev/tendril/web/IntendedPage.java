package dev.tendril.web;

import dev.tendril.web.internal.response.Exchange;
import dev.tendril.web.internal.response.LocalPaths;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.util.WebUtils;

/** The page that a user was going to when something, such as a login, came in between. It is always within the app. */
public final class IntendedPage {

    private static final String ATTRIBUTE = "tendril.intended.v1";
    private static final String SAVED_BY_SPRING_SECURITY = "SPRING_SECURITY_SAVED_REQUEST";

    private static final String COOKIE = "tendril_intended1";
    private static final Duration KEPT_FOR = Duration.ofMinutes(30);

    /** Two cookies of this size still leave room in the 8 KB that containers allow the head of a request. */
    private static final int MAX_COOKIE = 1500;

    private IntendedPage() {}

    /** Remembers this request's page in the session. For anything but a GET, that is the page that it came from. */
    public static void remember(HttpServletRequest request) {
        pageOf(request).ifPresent(path -> request.getSession().setAttribute(ATTRIBUTE, path));
    }

    /**
     * Remembers the page in cookies, so that a guest who never signs in costs the server nothing. Only a page of more than
     * about 1,100 characters goes in the session.
     *
     * @param name keeps it apart from the pages of other logins, for {@link #pull(HttpServletRequest, String)}: letters,
     *     digits, dashes and underscores
     */
    public static void remember(HttpServletRequest request, HttpServletResponse response, String name) {
        pageOf(request).ifPresent(path -> {
            String encoded =
                    Base64.getUrlEncoder().withoutPadding().encodeToString(path.getBytes(StandardCharsets.UTF_8));
            boolean fits = encoded.length() <= MAX_COOKIE;
            for (String suffix : List.of("", "." + name)) {
                WebUtils.setSessionAttribute(request, ATTRIBUTE + suffix, fits ? null : path);
                if (fits) {
                    write(request, response, COOKIE + suffix, encoded, KEPT_FOR);
                }
            }
        });
    }

    /** Takes the page that was remembered under this name. Its path and query leave out the context path. */
    public static Optional<String> pull(HttpServletRequest request, String name) {
        Optional<String> page = take(request, "." + name);
        page.ifPresent(same -> take(request, ""));
        return page;
    }

    /**
     * Takes the page that was remembered last, or else reads the one that Spring Security saved.
     *
     * @return its path and query, less the context path
     */
    public static Optional<String> pull(HttpServletRequest request) {
        Optional<String> own = take(request, "");
        if (own.isPresent()) {
            return own;
        }
        Object saved = WebUtils.getSessionAttribute(request, SAVED_BY_SPRING_SECURITY);
        Method url = saved == null ? null : ReflectionUtils.findMethod(saved.getClass(), "getRedirectUrl");
        return url == null
                ? Optional.empty()
                : LocalPaths.within(request, String.valueOf(ReflectionUtils.invokeMethod(url, saved)));
    }

    private static Optional<String> pageOf(HttpServletRequest request) {
        return request.getMethod().equals("GET") ? LocalPaths.current(request) : LocalPaths.referrer(request);
    }

    private static Optional<String> take(HttpServletRequest request, String suffix) {
        String taken = IntendedPage.class.getName() + suffix;
        Cookie cookie = request.getAttribute(taken) == null ? WebUtils.getCookie(request, COOKIE + suffix) : null;
        HttpServletResponse response = Exchange.responseOrNull();
        if (cookie != null && response != null) {
            request.setAttribute(taken, true);
            write(request, response, COOKIE + suffix, "", Duration.ZERO);
        }
        if (WebUtils.getSessionAttribute(request, ATTRIBUTE + suffix) instanceof String path) {
            WebUtils.setSessionAttribute(request, ATTRIBUTE + suffix, null);
            return Optional.of(path);
        }
        try {
            return Optional.ofNullable(cookie)
                    .map(Cookie::getValue)
                    .flatMap(value ->
                            LocalPaths.local(new String(Base64.getUrlDecoder().decode(value), StandardCharsets.UTF_8)));
        } catch (IllegalArgumentException mangled) {
            return Optional.empty();
        }
    }

    private static void write(
            HttpServletRequest request, HttpServletResponse response, String name, String value, Duration lifetime) {
        Cookie cookie = new Cookie(name, value);
        cookie.setPath(request.getContextPath().isEmpty() ? "/" : request.getContextPath());
        cookie.setMaxAge(Math.toIntExact(lifetime.toSeconds()));
        cookie.setHttpOnly(true);
        cookie.setSecure(request.isSecure());
        cookie.setAttribute("SameSite", "Lax");
        response.addCookie(cookie);
    }
}
