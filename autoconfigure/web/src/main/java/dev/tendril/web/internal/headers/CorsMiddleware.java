package dev.tendril.web.internal.headers;

import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.internal.Durations;
import dev.tendril.web.internal.HeaderText;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewareArguments;
import dev.tendril.web.middleware.MiddlewareHandler;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.util.Assert;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.cors.DefaultCorsProcessor;

/** {@code cors:https://app.example,credentials=true}. It answers preflights, and refuses other origins. */
public final class CorsMiddleware implements Middleware {

    private static final List<String> METHODS = List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE");
    private static final List<String> EXPOSED = List.of(
            "Content-Disposition",
            "ETag",
            "Link",
            "Location",
            "Retry-After",
            "Idempotent-Replayed",
            "X-Page",
            "X-Per-Page",
            "X-RateLimit-Limit",
            "X-RateLimit-Remaining",
            "X-RateLimit-Reset",
            "X-Request-Id",
            "X-Total-Count");
    private static final Pattern ORIGIN =
            Pattern.compile("[A-Za-z][\\w+.-]*://((\\*\\.)?[\\w.-]+|\\[[\\p{XDigit}:]+])(:\\d+|:\\[\\*])?/?");

    private final List<String> defaultOrigins;

    public CorsMiddleware(List<String> defaultOrigins) {
        this.defaultOrigins = defaultOrigins;
    }

    @Override
    public String name() {
        return "cors";
    }

    @Override
    public int priority() {
        return HIGHEST;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public MiddlewareHandler configure(MiddlewareArguments arguments) {
        CorsConfiguration cors = allowing(arguments.values().isEmpty() ? defaultOrigins : arguments.values());
        List<String> methods = arguments.options("methods").stream()
                .map(method -> method.toUpperCase(Locale.ROOT))
                .toList();
        methods.forEach(method -> Assert.isTrue(
                Arrays.asList(HttpMethod.values()).contains(HttpMethod.valueOf(method)),
                () -> method + " is no HTTP method"));
        cors.setAllowedMethods(methods.isEmpty() ? METHODS : methods);
        cors.setAllowedHeaders(
                arguments.options("headers").isEmpty() ? List.of(CorsConfiguration.ALL) : arguments.options("headers"));
        arguments.options("expose").stream().map(HeaderText::name).forEach(cors::addExposedHeader);
        cors.setMaxAge(Durations.parse(arguments.option("max-age").orElse("30m")));
        String credentials = arguments.option("credentials").orElse("false");
        Assert.isTrue(credentials.matches("true|false"), "credentials is true or false");
        cors.setAllowCredentials(Boolean.valueOf(credentials));
        Assert.isTrue(
                credentials.equals("false") || cors.getAllowedOrigins() == null,
                "credentials need named origins, not *");

        DefaultCorsProcessor processor = new DefaultCorsProcessor() {
            @Override
            protected void rejectRequest(ServerHttpResponse response) {
                throw new ForbiddenException("This origin, method or header is not allowed here.").code("cors_refused");
            }
        };
        return (request, response, next) -> {
            if (processor.processRequest(cors, request, response) && !CorsUtils.isPreFlightRequest(request)) {
                next.doFilter(request, response);
            }
        };
    }

    /** A configuration for origins, in which {@code *} may stand for all of them or for a subdomain. */
    public static CorsConfiguration allowing(List<String> origins) {
        Assert.notEmpty(
                origins, "it needs origins, as in cors:https://app.example.com, or tendril.web.cors.allowed-origins");
        CorsConfiguration cors = new CorsConfiguration();
        for (String origin : origins) {
            if (origin.equals(CorsConfiguration.ALL)) {
                cors.addAllowedOrigin(origin);
            } else {
                Assert.isTrue(
                        ORIGIN.matcher(origin).matches(),
                        () -> "'" + origin + "' is not an origin such as https://app.example.com");
                cors.addAllowedOriginPattern(origin.toLowerCase(Locale.ROOT));
            }
        }
        cors.setExposedHeaders(EXPOSED);
        return cors;
    }

    /** Adds the headers for a request whose handler has run already, so that there is nothing left to refuse. */
    public static void describe(CorsConfiguration cors, HttpServletRequest request, HttpHeaders headers) {
        cors.validateAllowCredentials();
        headers.add(HttpHeaders.VARY, HttpHeaders.ORIGIN);
        String origin = cors.checkOrigin(request.getHeader(HttpHeaders.ORIGIN));
        if (origin == null) {
            return;
        }
        headers.setAccessControlAllowOrigin(origin);
        if (Boolean.TRUE.equals(cors.getAllowCredentials())) {
            headers.setAccessControlAllowCredentials(true);
        }
        if (cors.getExposedHeaders() != null) {
            headers.setAccessControlExposeHeaders(cors.getExposedHeaders());
        }
    }
}
