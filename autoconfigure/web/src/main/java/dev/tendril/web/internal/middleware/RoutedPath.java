package dev.tendril.web.internal.middleware;

import dev.tendril.web.error.BadRequestException;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.RequestPath;
import org.springframework.util.StringUtils;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UriUtils;

/**
 * The path that rules are matched against.
 *
 * @param path as MVC routes it: within the context path and, for the dispatcher servlet, within the servlet path
 * @param mvc whether the dispatcher servlet serves it
 */
record RoutedPath(PathContainer path, boolean mvc) {

    private static final Pattern SUSPECT = Pattern.compile("//|/\\.|/;|\\\\|%");
    private static final Pattern SEPARATOR = Pattern.compile("[/\\\\]");

    static RoutedPath of(HttpServletRequest request, String dispatcherPrefix) {
        try {
            String prefix = ServletRequestPathUtils.getServletPathPrefix(request);
            if (prefix == null || prefix.isEmpty() || prefix.equals(dispatcherPrefix)) {
                return new RoutedPath(
                        ServletRequestPathUtils.parse(request).pathWithinApplication(), isDispatcher(request));
            }
            return new RoutedPath(
                    RequestPath.parse(uri(request), request.getContextPath()).pathWithinApplication(), false);
        } catch (IllegalArgumentException ex) {
            throw new BadRequestException("The request's path is malformed.", ex);
        }
    }

    static String uri(HttpServletRequest request) {
        return request.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI) instanceof String included
                ? included
                : request.getRequestURI();
    }

    private static boolean isDispatcher(HttpServletRequest request) {
        String servlet = request.getHttpServletMapping().getServletName();
        // MockMvc's only servlet has no name.
        return !StringUtils.hasLength(servlet) || servlet.equals("dispatcherServlet");
    }

    /**
     * The path as a container or a file lookup may read it, with no empty or dot segments and with encoded slashes taken
     * as slashes. Null if that is the path as it is.
     */
    @Nullable
    PathContainer normalised() {
        if (!SUSPECT.matcher(path.value()).find()) {
            return null;
        }
        Deque<String> segments = new ArrayDeque<>();
        for (PathContainer.Element element : path.elements()) {
            if (element instanceof PathContainer.PathSegment segment) {
                SEPARATOR.splitAsStream(segment.valueToMatch()).forEach(part -> {
                    if (part.equals("..")) {
                        segments.pollLast();
                    } else if (!part.isEmpty() && !part.equals(".")) {
                        segments.add(UriUtils.encode(part, StandardCharsets.UTF_8));
                    }
                });
            }
        }
        boolean slash = path.value().endsWith("/") && !segments.isEmpty();
        return PathContainer.parsePath("/" + String.join("/", segments) + (slash ? "/" : ""));
    }

    /** The path less its final slash, which is how static resources are looked up. Null if it has none. */
    @Nullable
    PathContainer withoutTrailingSlash() {
        if (path.value().length() < 2 || !path.value().endsWith("/")) {
            return null;
        }
        PathContainer clean = Objects.requireNonNullElse(normalised(), path);
        return clean.value().length() < 2
                ? clean
                : clean.subPath(0, clean.elements().size() - 1);
    }
}
