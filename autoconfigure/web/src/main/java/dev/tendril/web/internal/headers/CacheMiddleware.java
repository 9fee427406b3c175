package dev.tendril.web.internal.headers;

import dev.tendril.web.internal.Durations;
import dev.tendril.web.internal.response.Exchange;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareHandler;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.http.HttpHeaders;
import org.springframework.util.Assert;

/** {@code cache:5m,public}. It is for successful reads only, and a handler's own Cache-Control replaces it. */
public final class CacheMiddleware implements Middleware {

    private static final Set<String> FLAGS =
            Set.of("public", "private", "immutable", "must-revalidate", "no-cache", "no-store");

    @Override
    public String name() {
        return "cache";
    }

    @Override
    public int priority() {
        return LOW;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public MiddlewareHandler configure(MiddlewareArguments arguments) {
        String control = control(arguments.values());
        boolean always = control.equals("no-store");
        return (request, response, next) -> {
            if (!always && !Exchange.isRead(request)) {
                next.doFilter(request, response);
                return;
            }
            response.setHeader(HttpHeaders.CACHE_CONTROL, control);
            SuccessOnly watched = new SuccessOnly(response, control);
            try {
                next.doFilter(request, always ? response : watched);
            } catch (IOException | ServletException | RuntimeException ex) {
                watched.withdraw();
                throw ex;
            }
        };
    }

    private static String control(List<String> values) {
        Assert.notEmpty(values, "it needs a time, as in cache:5m, or no-store");
        Assert.isTrue(values.size() == 1 || !values.contains("no-store"), "no-store stands alone");
        Assert.isTrue(!values.containsAll(List.of("public", "private")), "it is either public or private");
        long times = values.stream()
                .filter(value -> !FLAGS.contains(value))
                .map(Durations::parse)
                .toList()
                .size();
        Assert.isTrue(
                times == 1 || (times == 0 && (values.contains("no-store") || values.contains("no-cache"))),
                "it needs one time, as in cache:5m");
        String control = values.stream()
                .map(value -> FLAGS.contains(value)
                        ? value
                        : "max-age=" + Durations.parse(value).toSeconds())
                .collect(Collectors.joining(", "));
        return Collections.disjoint(values, List.of("public", "private", "no-store")) ? control + ", private" : control;
    }

    /** Takes the header back when the response turns out to be a redirect or an error. */
    private static final class SuccessOnly extends HttpServletResponseWrapper {

        private final String control;

        SuccessOnly(HttpServletResponse response, String control) {
            super(response);
            this.control = control;
        }

        void withdraw() {
            if (control.equals(getHeader(HttpHeaders.CACHE_CONTROL))) {
                setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
            }
        }

        @Override
        public void setStatus(int status) {
            if (status >= 300 && status != SC_NOT_MODIFIED) {
                withdraw();
            }
            super.setStatus(status);
        }

        @Override
        public void sendError(int status) throws IOException {
            withdraw();
            super.sendError(status);
        }

        @Override
        public void sendError(int status, String message) throws IOException {
            withdraw();
            super.sendError(status, message);
        }

        @Override
        public void sendRedirect(String location) throws IOException {
            withdraw();
            super.sendRedirect(location);
        }

        @Override
        public void sendRedirect(String location, int status) throws IOException {
            withdraw();
            super.sendRedirect(location, status);
        }
    }
}
