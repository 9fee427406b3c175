package dev.tendril.web.slice;

import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareHandler;
import org.springframework.stereotype.Component;

@Component
class Stamp implements Middleware {

    @Override
    public String name() {
        return "stamp";
    }

    @Override
    public MiddlewareHandler configure(MiddlewareArguments arguments) {
        return (request, response, next) -> {
            response.setHeader("X-Stamp", "yes");
            next.doFilter(request, response);
        };
    }
}
