package dev.tendril.web.internal.middleware;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * The last check before a handler. It normally finds nothing left to run. It matters where the filters could not see
 * the final route: on the management port, or behind a later filter that rewrites the request.
 */
public final class MiddlewareInterceptor implements HandlerInterceptor {

    private final DefaultMiddlewarePipeline pipeline;

    public MiddlewareInterceptor(DefaultMiddlewarePipeline pipeline) {
        this.pipeline = pipeline;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws IOException, ServletException {
        return request.getDispatcherType() == DispatcherType.ERROR
                || CorsUtils.isPreFlightRequest(request)
                || pipeline.admit(request, response, handler);
    }
}
