package dev.tendril.web;

import dev.tendril.validation.ValidationResult;
import dev.tendril.web.internal.HeaderText;
import dev.tendril.web.internal.headers.CorsMiddleware;
import dev.tendril.web.internal.headers.SecureHeadersMiddleware;
import dev.tendril.web.internal.response.Exchange;
import dev.tendril.web.internal.response.FlashedErrors;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.util.Assert;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.util.UriUtils;
import org.springframework.web.util.WebUtils;

/**
 * What any response can carry beside its body. A builder serves one response.
 *
 * @param <B> the builder's own type
 */
public abstract sealed class ResponseHead<B extends ResponseHead<B>> permits ResponseBuilder, Redirect {

    private final HttpHeaders headers = new HttpHeaders();
    private final List<String> cookies = new ArrayList<>();
    private final Map<String, Object> flashed = new LinkedHashMap<>();

    ResponseHead() {}

    /** Adds a header. Whatever in the value is not printable ASCII is percent-encoded. */
    public B header(String name, String value) {
        if (name.equalsIgnoreCase(HttpHeaders.SET_COOKIE)) {
            cookies.add(HeaderText.value(value));
            return self();
        }
        return edit(all -> all.add(HeaderText.name(name), HeaderText.value(value)));
    }

    /** Sets a cookie until the browser closes: HttpOnly, SameSite=Lax, and Secure on HTTPS. The value may be any text. */
    public B cookie(String name, String value) {
        return cookie(name, value, Duration.ofSeconds(-1));
    }

    /** The same, for a time. */
    public B cookie(String name, String value, Duration maxAge) {
        HttpServletRequest request = Exchange.requestOrNull();
        return cookie(ResponseCookie.from(name, UriUtils.encode(value, StandardCharsets.UTF_8))
                .path(request == null || request.getContextPath().isEmpty() ? "/" : request.getContextPath())
                .secure(request != null && request.isSecure())
                .httpOnly(true)
                .sameSite("Lax")
                .maxAge(maxAge)
                .build());
    }

    /** Sets a cookie exactly as given. Browsers drop one above 4,096 bytes in silence, so that is refused. */
    public B cookie(ResponseCookie cookie) {
        Assert.isTrue(
                cookie.getName().length() + cookie.getValue().length() <= 4096,
                () -> "The cookie '" + cookie.getName() + "' is above 4,096 bytes. Keep the value in the session.");
        return header(HttpHeaders.SET_COOKIE, cookie.toString());
    }

    /** Removes a cookie that {@link #cookie(String, String)} set. */
    public B forgetCookie(String name) {
        return cookie(name, "", Duration.ZERO);
    }

    /** Lets the browser, but no shared cache, keep the response. */
    public B cache(Duration maxAge) {
        return cache(CacheControl.maxAge(maxAge).cachePrivate());
    }

    public B cache(CacheControl control) {
        return edit(all -> all.setCacheControl(control));
    }

    /** Forbids every cache to keep the response. */
    public B noCache() {
        return cache(CacheControl.noStore());
    }

    /** Lets scripts of these origins read the response. For requests that need a preflight, use the cors middleware. */
    public B cors(String... origins) {
        return cors(CorsMiddleware.allowing(List.of(origins)));
    }

    /** The same, with credentials or other exposed headers. */
    public B cors(CorsConfiguration configuration) {
        return edit(all -> CorsMiddleware.describe(configuration, Exchange.request(), all));
    }

    /** Adds the headers of the secure-headers middleware, less those that are set already. */
    public B secureHeaders() {
        HttpServletRequest request = Exchange.requestOrNull();
        return edit(all -> SecureHeadersMiddleware.defaults(request != null && request.isSecure())
                .forEach((name, value) -> all.putIfAbsent(name, List.of(value))));
    }

    /** Puts a value in the session at once. Null removes it. */
    public B session(String name, @Nullable Object value) {
        WebUtils.setSessionAttribute(Exchange.request(), name, value);
        return self();
    }

    /** Keeps a value for the next request, where it is in the model and in {@link Flash}. */
    public B flash(String name, Object value) {
        flashed.put(name, value);
        return self();
    }

    /** Keeps the request's parameters for {@link Flash#old}, less passwords, other secrets and those named. */
    public B withInput(String... except) {
        return flash(
                Flash.OLD_INPUT, Exchange.services().oldInput().from(Exchange.request(), Set.copyOf(List.of(except))));
    }

    /** Keeps validation messages for {@link Flash#errors()}. */
    public B withErrors(ValidationResult result) {
        return flash(Flash.ERRORS, FlashedErrors.write(result));
    }

    final B edit(Consumer<HttpHeaders> change) {
        change.accept(headers);
        return self();
    }

    final HttpHeaders headers() {
        return headers;
    }

    /** Saves the flash data and sets the cookies, and returns the remaining headers. */
    final HttpHeaders finish(@Nullable HttpServletResponse response, @Nullable String location) {
        if (!flashed.isEmpty()) {
            Exchange.flash(flashed, location);
        }
        // MVC lets an entity's Set-Cookie replace those on the response, the session's among them.
        cookies.forEach(
                response != null
                        ? cookie -> response.addHeader(HttpHeaders.SET_COOKIE, cookie)
                        : cookie -> headers.add(HttpHeaders.SET_COOKIE, cookie));
        cookies.clear();
        return headers;
    }

    /** Finishes for a view, which has no headers of its own. */
    final void applyTo(HttpServletResponse response, @Nullable String location) {
        HttpHeaders target = new ServletServerHttpResponse(response).getHeaders();
        finish(response, location).forEach((name, values) -> {
            if (name.equalsIgnoreCase(HttpHeaders.VARY)) {
                target.addAll(name, values);
            } else {
                target.put(name, values);
            }
        });
    }

    @SuppressWarnings("unchecked") // Both permitted subclasses name themselves as B.
    private B self() {
        return (B) this;
    }
}
