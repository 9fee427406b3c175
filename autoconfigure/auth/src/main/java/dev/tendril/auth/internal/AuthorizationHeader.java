package dev.tendril.auth.internal;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.springframework.http.HttpHeaders;

/** Reads the {@code Authorization} header. */
public final class AuthorizationHeader {

    private AuthorizationHeader() {}

    /** What follows the scheme, which may be in any letter case. */
    public static Optional<String> value(HttpServletRequest request, String scheme) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        return header != null && header.regionMatches(true, 0, scheme + " ", 0, scheme.length() + 1)
                ? Optional.of(header.substring(scheme.length() + 1).strip())
                : Optional.empty();
    }
}
