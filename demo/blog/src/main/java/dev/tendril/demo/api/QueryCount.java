package dev.tendril.demo.api;

import dev.tendril.sql.Db;
import dev.tendril.sql.QueryLog;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareHandler;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** The middleware {@code count-queries}: tells in {@code X-Query-Count} how many SQL statements a response took. */
@Component
class QueryCount implements Middleware {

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
                next.doFilter(request, new Counted(response, log));
            }
        };
    }

    /** Sets the header at the last moment: when the body or an error is about to be sent. */
    private static final class Counted extends HttpServletResponseWrapper {

        private final QueryLog log;

        Counted(HttpServletResponse response, QueryLog log) {
            super(response);
            this.log = log;
        }

        @Override
        public ServletOutputStream getOutputStream() throws IOException {
            tell();
            return super.getOutputStream();
        }

        @Override
        public void sendError(int status, String message) throws IOException {
            tell();
            super.sendError(status, message);
        }

        private void tell() {
            setHeader("X-Query-Count", String.valueOf(log.count()));
        }
    }
}
