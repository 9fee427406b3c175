package dev.tendril.orm.internal;

import dev.tendril.orm.EntityNotFoundException;
import dev.tendril.orm.InvalidInputException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Answers 404 for a missing entity and 400 for unusable input, unless the application has handled them first. */
public final class StatusResolver implements HandlerExceptionResolver, Ordered {

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        int status =
                failure instanceof EntityNotFoundException ? 404 : failure instanceof InvalidInputException ? 400 : 0;
        if (status == 0 || response.isCommitted()) {
            return null;
        }
        try {
            response.sendError(status, failure.getMessage());
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
        return new ModelAndView();
    }

    @Override
    public int getOrder() {
        return Ordered.LOWEST_PRECEDENCE - 100;
    }
}
