package dev.tendril.web.internal.logging;

import dev.tendril.logging.Channel;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareHandler;
import dev.tendril.web.throttle.ClientAddresses;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.web.ErrorResponse;

/** {@code audit[:action]}: logs who did what and how it ended. It runs outside authentication, so refusals are logged too. */
public record AuditMiddleware(Channel channel, Supplier<ClientAddresses> addresses) implements Middleware {

    @Override
    public String name() {
        return "audit";
    }

    @Override
    public int priority() {
        return HIGH;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public MiddlewareHandler configure(MiddlewareArguments arguments) {
        Optional<String> action = arguments.value();
        return (request, response, next) -> {
            Map<String, Object> entry = new LinkedHashMap<>();
            String path = request.getRequestURI().replaceAll(";[^/]*", "");
            entry.put("method", request.getMethod());
            entry.put("path", path);
            entry.put("address", addresses.get().of(request));
            try {
                next.doFilter(request, response);
                entry.put("status", request.isAsyncStarted() ? "started" : response.getStatus());
            } catch (IOException | ServletException | RuntimeException ex) {
                entry.put(
                        "status",
                        ex instanceof ErrorResponse known
                                ? known.getStatusCode().value()
                                : "failed");
                entry.put(
                        "error",
                        NestedExceptionUtils.getMostSpecificCause(ex).getClass().getName());
                throw ex;
            } finally {
                channel.info(action.orElse(request.getMethod() + " " + path), entry);
            }
        };
    }
}
