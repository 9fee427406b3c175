package dev.tendril.test.internal;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;

/** Serves a mock request with the handler that it carries in an attribute. No real request can, so it adds no route. */
public final class DetourMapping implements HandlerMapping, Ordered {

    static final String HANDLER = DetourMapping.class.getName();

    @Override
    public @Nullable HandlerExecutionChain getHandler(HttpServletRequest request) {
        return request.getAttribute(HANDLER) instanceof HttpRequestHandler handler
                ? new HandlerExecutionChain(handler)
                : null;
    }

    @Override
    public boolean usesPathPatterns() {
        return true;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
