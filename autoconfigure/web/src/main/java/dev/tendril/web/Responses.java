package dev.tendril.web;

import dev.tendril.web.error.BadRequestException;
import dev.tendril.web.internal.HeaderText;
import dev.tendril.web.internal.response.LocalPaths;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.util.UriComponentsBuilder;

/**
 * Starts a response. What comes out is an ordinary Spring MVC return value.
 *
 * <pre>{@code return Responses.created(uri).cache(Duration.ofMinutes(5)).json(post);}</pre>
 */
public final class Responses {

    private Responses() {}

    public static ResponseBuilder status(HttpStatusCode status) {
        return new ResponseBuilder(status);
    }

    public static ResponseBuilder status(int status) {
        return status(HttpStatusCode.valueOf(status));
    }

    public static ResponseBuilder ok() {
        return status(HttpStatus.OK);
    }

    public static ResponseBuilder created() {
        return status(HttpStatus.CREATED);
    }

    /** 201 with a {@code Location}. */
    public static ResponseBuilder created(URI location) {
        return created().header(HttpHeaders.LOCATION, location.toASCIIString());
    }

    public static ResponseBuilder accepted() {
        return status(HttpStatus.ACCEPTED);
    }

    public static ResponseBuilder noContent() {
        return status(HttpStatus.NO_CONTENT);
    }

    public static ResponseBuilder badRequest() {
        return status(HttpStatus.BAD_REQUEST);
    }

    public static ResponseBuilder unauthorized() {
        return status(HttpStatus.UNAUTHORIZED);
    }

    public static ResponseBuilder forbidden() {
        return status(HttpStatus.FORBIDDEN);
    }

    public static ResponseBuilder notFound() {
        return status(HttpStatus.NOT_FOUND);
    }

    /**
     * Redirects within the app. The context path is put in front, and variables are encoded:
     * {@code redirect("/posts/{id}?q={q}", id, query)}.
     *
     * @throws BadRequestException if the target is not a path that starts with one slash, so a user's may be passed in
     */
    public static Redirect redirect(String path, Object... variables) {
        String target = variables.length == 0
                ? path
                : UriComponentsBuilder.fromUriString(path)
                        .encode()
                        .buildAndExpand(variables)
                        .toUriString();
        String local = LocalPaths.require(target);
        return new Redirect(request -> request.getContextPath() + local);
    }

    /**
     * Redirects to another site. Do not pass it a user's text.
     *
     * @throws BadRequestException if the URL is not http or https
     */
    public static Redirect away(String url) {
        if (!url.matches("(?is)https?://[^/\\\\\\s].*")) {
            throw new BadRequestException("A redirect to another site needs an http or https address.")
                    .code("unsafe_redirect");
        }
        return new Redirect(request -> HeaderText.url(url));
    }

    /** Redirects to the page that the request came from, or to {@code /} if that is unknown or on another site. */
    public static Redirect back() {
        return back("/");
    }

    /** Redirects to the page that the request came from, or to the fallback if that is unknown or on another site. */
    public static Redirect back(String fallback) {
        return firstOf(LocalPaths::referrer, fallback);
    }

    /** Redirects to the {@link IntendedPage} and forgets it, or to the fallback if there is none. */
    public static Redirect intended(String fallback) {
        return firstOf(IntendedPage::pull, fallback);
    }

    private static Redirect firstOf(Function<HttpServletRequest, Optional<String>> preferred, String fallback) {
        String local = LocalPaths.require(fallback);
        return new Redirect(
                request -> request.getContextPath() + preferred.apply(request).orElse(local));
    }
}
