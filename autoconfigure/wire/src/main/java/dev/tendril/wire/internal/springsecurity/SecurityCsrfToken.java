package dev.tendril.wire.internal.springsecurity;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.security.web.csrf.DeferredCsrfToken;
import org.springframework.security.web.csrf.XorCsrfTokenRequestAttributeHandler;

/** Recognizes Spring Security's own CSRF token, masked or not. */
public final class SecurityCsrfToken implements BiPredicate<HttpServletRequest, String> {

    private final XorCsrfTokenRequestAttributeHandler masks = new XorCsrfTokenRequestAttributeHandler();

    @Override
    public boolean test(HttpServletRequest request, String given) {
        if (!(request.getAttribute(DeferredCsrfToken.class.getName()) instanceof DeferredCsrfToken deferred)) {
            return false;
        }
        CsrfToken expected = deferred.get();
        HttpServletRequest carrier = new HttpServletRequestWrapper(request) {
            @Override
            public String getHeader(String name) {
                return given;
            }
        };
        return same(expected.getToken(), given)
                || same(expected.getToken(), masks.resolveCsrfTokenValue(carrier, expected));
    }

    private static boolean same(String expected, @Nullable String given) {
        return given != null
                && MessageDigest.isEqual(
                        expected.getBytes(StandardCharsets.UTF_8), given.getBytes(StandardCharsets.UTF_8));
    }
}
