package dev.tendril.auth.internal;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** A request and its response. */
public record Exchange(HttpServletRequest request, HttpServletResponse response) {

    /** The one that this thread is serving. */
    public static Optional<Exchange> current() {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                        && current.getResponse() != null
                ? Optional.of(new Exchange(current.getRequest(), current.getResponse()))
                : Optional.empty();
    }

    public Visit visit() {
        return Visit.of(request);
    }

    /** Whether a person is looking: a navigation, or a live component's update, whose client follows redirects. */
    public boolean isBrowser() {
        String accept = Objects.requireNonNullElse(request.getHeader(HttpHeaders.ACCEPT), "");
        return request.getHeader("X-Livewire") != null
                || (accept.contains(MediaType.TEXT_HTML_VALUE)
                        && !accept.startsWith(MediaType.APPLICATION_JSON_VALUE)
                        && !"XMLHttpRequest".equals(request.getHeader("X-Requested-With")));
    }

    /** Whether the answer should be a page or a redirect: a browser is looking, or a form was sent with no wish for JSON. */
    public boolean wantsPage() {
        return isBrowser()
                || (isForm()
                        && !Objects.requireNonNullElse(request.getHeader(HttpHeaders.ACCEPT), "")
                                .contains("json"));
    }

    /** Whether the browser says that a page of this origin sent the request. Empty if it does not say. */
    public Optional<Boolean> isSameOrigin() {
        return Optional.ofNullable(request.getHeader("Sec-Fetch-Site"))
                .map(site -> site.equals("same-origin") || site.equals("none"))
                .or(() -> Optional.ofNullable(request.getHeader(HttpHeaders.ORIGIN))
                        .map(origin -> origin.replaceFirst("^https?://", "")
                                .equalsIgnoreCase(request.getHeader(HttpHeaders.HOST))));
    }

    /** The body's media type in lower case and without parameters, or an empty string. */
    public String mediaType() {
        String type = Objects.requireNonNullElse(request.getContentType(), "");
        return type.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    }

    public boolean isForm() {
        String type = mediaType();
        return type.equals(MediaType.APPLICATION_FORM_URLENCODED_VALUE)
                || type.equals(MediaType.MULTIPART_FORM_DATA_VALUE);
    }
}
