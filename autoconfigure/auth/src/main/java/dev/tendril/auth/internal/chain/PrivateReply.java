package dev.tendril.auth.internal.chain;

import dev.tendril.auth.internal.Visit;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;

/** Keeps a reply on which a guard has set a cookie out of shared caches, which would hand the cookie to everyone. */
final class PrivateReply extends HttpServletResponseWrapper {

    private final Visit visit;

    PrivateReply(HttpServletResponse response, Visit visit) {
        super(response);
        this.visit = visit;
        String earlier = visit.isPersonal() ? response.getHeader(HttpHeaders.CACHE_CONTROL) : null;
        if (earlier != null) {
            response.setHeader(HttpHeaders.CACHE_CONTROL, privately(earlier));
        }
    }

    @Override
    public void setHeader(String name, @Nullable String value) {
        super.setHeader(name, value != null && isAffected(name) ? privately(value) : value);
    }

    @Override
    public void addHeader(String name, @Nullable String value) {
        super.addHeader(name, value != null && isAffected(name) ? privately(value) : value);
    }

    private boolean isAffected(String name) {
        return visit.isPersonal() && HttpHeaders.CACHE_CONTROL.equalsIgnoreCase(name);
    }

    private static String privately(String control) {
        return control.contains("no-store")
                ? control
                : Stream.concat(
                                Arrays.stream(StringUtils.tokenizeToStringArray(control, ","))
                                        .filter(directive -> !directive.matches("(?i)public|private|s-maxage.*")),
                                Stream.of("private"))
                        .collect(Collectors.joining(", "));
    }
}
