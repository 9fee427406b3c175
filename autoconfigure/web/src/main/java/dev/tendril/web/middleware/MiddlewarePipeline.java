package dev.tendril.web.middleware;

import dev.tendril.web.error.BadRequestException;
import dev.tendril.web.error.ForbiddenException;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;

/** Answers which middleware guards what, and runs a page's guards again. Inject it; it is ready once the app is. */
public interface MiddlewarePipeline {

    /**
     * The middleware that applies to a request, from rules, annotations and fallbacks. It may be called from any servlet
     * filter, and the answer is kept for the rest of the dispatch. An error dispatch has none.
     *
     * @throws BadRequestException if the path is malformed, or written so that it is unclear which rules hold
     */
    RouteMiddleware resolve(HttpServletRequest request);

    /** The {@linkplain Middleware#persistent() persistent} middleware that has run on this request, replays included. */
    List<String> persistent(HttpServletRequest request);

    /**
     * Runs exactly the given middleware, in order, and then {@code next} if all of it lets the request through.
     *
     * @param middleware what {@link #persistent} returned for an earlier request; keep it where a client cannot change it
     * @throws ForbiddenException before any runs, if one is unknown, is not persistent or has arguments that are wrong
     */
    void replay(List<String> middleware, HttpServletRequest request, HttpServletResponse response, FilterChain next)
            throws IOException, ServletException;

    /**
     * Describes the page that this request serves, for {@link #resume}. It logs a warning, once, for a middleware that the
     * page has passed and that does not say whether it is persistent.
     */
    default GuardedPage page(HttpServletRequest request) {
        return GuardedPage.of(request, persistent(request), List.of());
    }

    /**
     * Holds a later request to a page's guards: those that it passed, and those that its route has gained since. They see
     * the page's path and {@link PathVariables}, and {@code next} sees the request's own again.
     *
     * @throws ForbiddenException as {@link #replay} does
     */
    default void resume(GuardedPage page, HttpServletRequest request, HttpServletResponse response, FilterChain next)
            throws IOException, ServletException {
        replay(page.middleware(), request, response, next);
    }

    /** Every route that Spring MVC serves, by path. */
    List<RouteListing> routes();
}
