package dev.tendril.demo.api;

import dev.tendril.sql.Db;
import dev.tendril.sql.QueryLog;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** The middleware {@code count-queries}: tells in {@code X-Query-Count} how many SQL statements a JSON response took. */
@RestControllerAdvice
class QueryCount implements Middleware, ResponseBodyAdvice<Object> {

    private static final String LOG = QueryLog.class.getName();

    private final ObjectProvider<Db> db;

    QueryCount(ObjectProvider<Db> db) {
        this.db = db;
    }

    @Override
    public String name() {
        return "count-queries";
    }

    @Override
    public MiddlewareHandler configure(MiddlewareArguments arguments) {
        return (request, response, next) -> {
            try (QueryLog log = db.getObject().startLog()) {
                request.setAttribute(LOG, log);
                next.doFilter(request, response);
            }
        };
    }

    @Override
    public boolean supports(MethodParameter returned, Class<? extends HttpMessageConverter<?>> converter) {
        return true;
    }

    @Override
    public @Nullable Object beforeBodyWrite(
            @Nullable Object body,
            MethodParameter returned,
            MediaType type,
            Class<? extends HttpMessageConverter<?>> converter,
            ServerHttpRequest request,
            ServerHttpResponse response) {
        if (request instanceof ServletServerHttpRequest servlet
                && servlet.getServletRequest().getAttribute(LOG) instanceof QueryLog log) {
            response.getHeaders().set("X-Query-Count", String.valueOf(log.count()));
        }
        return body;
    }
}
