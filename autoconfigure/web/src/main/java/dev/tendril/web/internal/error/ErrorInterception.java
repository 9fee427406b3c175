package dev.tendril.web.internal.error;

import dev.tendril.web.error.ErrorResponder;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.ErrorResponse;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.annotation.ResponseStatusExceptionResolver;
import org.springframework.web.util.DisconnectedClientHelper;

/**
 * Brings exceptions to the responder from two places. Inside MVC it takes those that have a status, after the app's
 * own exception handlers. All others travel out through the filters first, where Spring Security looks for its own.
 */
public final class ErrorInterception implements WebMvcConfigurer, HandlerExceptionResolver {

    private final ErrorResponder responder;
    private final ExceptionMappers mappers;
    private final boolean everything;

    /** Unless {@code everything} is set, takes only Tendril's own exceptions and leaves the rest to the app's error page. */
    public ErrorInterception(ErrorResponder responder, ExceptionMappers mappers, boolean everything) {
        this.responder = responder;
        this.mappers = mappers;
        this.everything = everything;
    }

    @Override
    public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
        int position = 0;
        while (position < resolvers.size() && !(resolvers.get(position) instanceof ResponseStatusExceptionResolver)) {
            position++;
        }
        resolvers.add(
                position,
                (request, response, handler, ex) ->
                        mappers.isKnownToSpring(ex) ? resolve(request, response, ex) : null);
    }

    /** The outer catch. */
    public void filter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        try {
            chain.doFilter(request, response);
        } catch (IOException | ServletException | RuntimeException ex) {
            if (response.isCommitted() && DisconnectedClientHelper.isClientDisconnectedException(ex)) {
                throw ex;
            }
            // Past a committed response the exception goes on, so that the container cuts the connection short.
            if (!takes(ex) || !responder.respond((HttpServletRequest) request, (HttpServletResponse) response, ex)) {
                throw ex;
            }
        }
    }

    /** The last of MVC's resolvers, for the statuses that only Tendril knows. */
    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception ex) {
        return resolve(request, response, ex);
    }

    private @Nullable ModelAndView resolve(HttpServletRequest request, HttpServletResponse response, Exception ex) {
        if (response.isCommitted() || !takes(ex)) {
            return null;
        }
        ErrorResponse mapped = mappers.map(ex);
        if (mapped == null || !mapped.getStatusCode().isError()) {
            return null;
        }
        try {
            responder.respond(request, response, ex);
        } catch (IOException clientLeft) {
            ex.addSuppressed(clientLeft);
            return null;
        }
        return new ModelAndView();
    }

    private boolean takes(Throwable error) {
        return everything || mappers.isTendrils(error);
    }
}
