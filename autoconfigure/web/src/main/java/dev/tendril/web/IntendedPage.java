package dev.tendril.web;

import dev.tendril.web.internal.response.LocalPaths;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.Optional;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.util.WebUtils;

/** The page that a user was going to when something, such as a login, came in between. It is always within the app. */
public final class IntendedPage {

    private static final String ATTRIBUTE = "tendril.intended.v1";
    private static final String SAVED_BY_SPRING_SECURITY = "SPRING_SECURITY_SAVED_REQUEST";

    private IntendedPage() {}

    /** Remembers this request's page in the session. For anything but a GET, that is the page that it came from. */
    public static void remember(HttpServletRequest request) {
        (request.getMethod().equals("GET") ? LocalPaths.current(request) : LocalPaths.referrer(request))
                .ifPresent(path -> request.getSession().setAttribute(ATTRIBUTE, path));
    }

    /**
     * Takes the page out of the session, or else reads the one that Spring Security saved.
     *
     * @return its path and query, less the context path
     */
    public static Optional<String> pull(HttpServletRequest request) {
        if (WebUtils.getSessionAttribute(request, ATTRIBUTE) instanceof String path) {
            WebUtils.setSessionAttribute(request, ATTRIBUTE, null);
            return Optional.of(path);
        }
        Object saved = WebUtils.getSessionAttribute(request, SAVED_BY_SPRING_SECURITY);
        Method url = saved == null ? null : ReflectionUtils.findMethod(saved.getClass(), "getRedirectUrl");
        return url == null
                ? Optional.empty()
                : LocalPaths.within(request, String.valueOf(ReflectionUtils.invokeMethod(url, saved)));
    }
}
