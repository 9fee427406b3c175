package dev.tendril.logging.internal;

import dev.tendril.logging.Channel;
import dev.tendril.logging.ExceptionReporter;
import dev.tendril.logging.LogContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;
import org.springframework.util.AntPathMatcher;

/** Gives each request its id and its context on every dispatch, reports what escapes, and logs it once at its end. */
public record RequestFilter(LoggingSettings.Requests settings, Channel channel, ExceptionReporter reporter)
        implements Filter {

    private static final String STATE = RequestFilter.class.getName();
    private static final String ROUTE = "org.springframework.web.servlet.HandlerMapping.bestMatchingPattern";
    private static final Pattern WELL_FORMED = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._:=-]{0,127}");
    private static final Pattern PATH_PARAMETER = Pattern.compile(";[^/]*");
    private static final AntPathMatcher PATHS = new AntPathMatcher();

    /** What one request carries from dispatch to dispatch. */
    private static final class State {

        final long start = System.nanoTime();
        final String id;
        final String method;
        final String path;
        final @Nullable String query;
        volatile Map<String, String> context;

        State(HttpServletRequest request, String header) {
            String given = Objects.toString(request.getHeader(header), "").strip();
            RandomGenerator random = ThreadLocalRandom.current();
            id = WELL_FORMED.matcher(given).matches()
                    ? given
                    : new UUID((random.nextLong() & ~0xF000L) | 0x4000L, (random.nextLong() >>> 2) | Long.MIN_VALUE)
                            .toString();
            method = request.getMethod();
            // Path parameters may hold a session id.
            path = PATH_PARAMETER.matcher(request.getRequestURI()).replaceAll("");
            query = request.getQueryString();
            context = Map.of(LogContext.REQUEST_ID, id);
        }
    }

    /** A filter for the place in the chain where the user is known. */
    public static void noteUser(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Principal user = ((HttpServletRequest) request).getUserPrincipal();
        if (user != null) {
            LogContext.put(LogContext.USER, user.getName());
        }
        chain.doFilter(request, response);
    }

    @Override
    public void doFilter(ServletRequest anyRequest, ServletResponse anyResponse, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) anyRequest;
        HttpServletResponse response = (HttpServletResponse) anyResponse;
        boolean first = request.getAttribute(STATE) == null;
        State state = first ? new State(request, settings.idHeader()) : (State) request.getAttribute(STATE);
        request.setAttribute(STATE, state);
        response.setHeader(settings.idHeader(), state.id);
        LogContext.Scope context = LogContext.open(state.context);
        LogContext.Scope facts = RequestFacts.open(() -> describe(request, state, true));
        boolean failed = false;
        try (context;
                facts) {
            try {
                if (request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Throwable earlier
                        && request.getDispatcherType() == DispatcherType.ERROR
                        && !isUnfinishedBody(request, earlier)) {
                    reporter.reportUnhandled(earlier);
                }
                chain.doFilter(request, response);
            } catch (IOException | ServletException | RuntimeException | Error ex) {
                failed = true;
                reporter.reportUnhandled(ex);
                throw ex;
            } finally {
                state.context = Objects.requireNonNullElse(MDC.getCopyOfContextMap(), state.context);
                if (first && isLogged(request, state)) {
                    logAtEnd(request, response, state, failed);
                }
            }
        }
    }

    /** Tomcat notes a body that broke off as the socket's bare exception, and with a client error's status. */
    private static boolean isUnfinishedBody(HttpServletRequest request, Throwable failure) {
        return failure instanceof IOException
                && request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer status
                && status < HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
    }

    private boolean isLogged(HttpServletRequest request, State state) {
        String path = state.path.substring(Math.min(request.getContextPath().length(), state.path.length()));
        return settings.log() && settings.except().stream().noneMatch(pattern -> PATHS.match(pattern, path));
    }

    private void logAtEnd(HttpServletRequest request, HttpServletResponse response, State state, boolean failed) {
        Map<String, Object> entry = describe(request, state, settings.headers());
        if (!request.isAsyncStarted()) {
            log(state, entry, failed && !response.isCommitted() ? 500 : response.getStatus());
            return;
        }
        request.getAsyncContext().addListener(new AsyncListener() {
            @Override
            public void onComplete(AsyncEvent event) {
                LogContext.Scope context = LogContext.open(state.context);
                try (context) {
                    log(state, entry, response.getStatus());
                }
            }

            @Override
            public void onStartAsync(AsyncEvent event) {
                event.getAsyncContext().addListener(this);
            }

            @Override
            public void onTimeout(AsyncEvent event) {}

            @Override
            public void onError(AsyncEvent event) {}
        });
    }

    private void log(State state, Map<String, Object> entry, int status) {
        long millis = (System.nanoTime() - state.start) / 1_000_000;
        entry.put("status", status);
        entry.put("duration_ms", millis);
        channel.info(
                state.method + " " + entry.getOrDefault("route", state.path) + " " + status + " in " + millis + " ms",
                entry);
    }

    private static Map<String, Object> describe(HttpServletRequest request, State state, boolean withHeaders) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("method", state.method);
        facts.compute("route", (key, none) -> request.getAttribute(ROUTE) instanceof String route ? route : null);
        facts.put("path", state.path);
        facts.compute("query", (key, none) -> state.query);
        if (withHeaders) {
            Map<String, String> headers = new LinkedHashMap<>();
            Collections.list(request.getHeaderNames())
                    .forEach(name -> headers.put(name, String.join(", ", Collections.list(request.getHeaders(name)))));
            facts.put("headers", headers);
        }
        return facts;
    }
}
