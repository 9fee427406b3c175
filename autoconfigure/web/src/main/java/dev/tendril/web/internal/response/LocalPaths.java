package dev.tendril.web.internal.response;

import dev.tendril.web.error.BadRequestException;
import dev.tendril.web.internal.HeaderText;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;

/** Paths that cannot take a browser to another site. They are encoded, and leave out the context path. */
public final class LocalPaths {

    private static final int MAX_LENGTH = 4000;
    private static final Pattern LOCAL = Pattern.compile("/(?![/\\\\])[^\\p{Cntrl}]*+");
    private static final Pattern ABSOLUTE = Pattern.compile("(?i)https?://([^/?#\\\\]++)(/[^#]*+)(#.*)?");

    private LocalPaths() {}

    public static String require(String path) {
        return local(path)
                .orElseThrow(() -> new BadRequestException(
                                "A redirect must stay on this site, so its target must start with one slash and be at most 4,000 characters long.")
                        .code("unsafe_redirect"));
    }

    public static Optional<String> current(HttpServletRequest request) {
        String query = request.getQueryString();
        return local(request.getRequestURI().substring(request.getContextPath().length())
                + (query == null ? "" : "?" + query));
    }

    public static Optional<String> referrer(HttpServletRequest request) {
        return within(request, Objects.requireNonNullElse(request.getHeader(HttpHeaders.REFERER), ""));
    }

    /** The path of a URL that points into this app. Scheme and port may differ, as they do behind a proxy. */
    public static Optional<String> within(HttpServletRequest request, String url) {
        Matcher parts = ABSOLUTE.matcher(url);
        String context = request.getContextPath();
        if (!parts.matches()
                || !parts.group(1).replaceFirst(":\\d+$", "").equalsIgnoreCase(request.getServerName())
                || !parts.group(2).startsWith(context + "/")) {
            return Optional.empty();
        }
        return local(parts.group(2).substring(context.length()));
    }

    public static Optional<String> local(String path) {
        return Optional.of(path)
                .filter(LOCAL.asMatchPredicate())
                .map(HeaderText::url)
                .filter(url -> url.length() <= MAX_LENGTH);
    }
}
