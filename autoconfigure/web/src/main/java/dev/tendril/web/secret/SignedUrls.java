package dev.tendril.web.secret;

import dev.tendril.web.error.ForbiddenException;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;

/**
 * Makes links that only this app can have made, and that expire. The {@code signed} middleware lets only those through.
 *
 * <pre>{@code signedUrls.sign(Duration.ofDays(7), "/unsubscribe/{user}?list={list}", id, "news")}</pre>
 *
 * <p>A link gains the parameters {@code expires}, in epoch seconds, and {@code signature}. The signature covers the path
 * and the whole query, and any {@link SignedUrlScope}, but not the scheme, the host or the method.
 */
public interface SignedUrls {

    /**
     * Signs a path, which is written as in a request mapping. Variables are encoded.
     *
     * @return the link from its context path on. For a mail, put the app's own scheme and host before it.
     * @throws IllegalArgumentException if the lifetime is not from 1 second to 100 years, if the path does not start with
     *     one slash, if a variable in it is empty, {@code .} or {@code ..} or has a slash, backslash, semicolon, percent sign
     *     or line break, or if it has a parameter {@code expires} or {@code signature}
     */
    String sign(Duration lifetime, String path, Object... variables);

    /**
     * Checks a request's address.
     *
     * @param ignored the parameters that others may have added to the link
     * @throws ForbiddenException with the code {@code invalid_signature} or {@code link_expired}
     */
    void verify(HttpServletRequest request, String... ignored);
}
