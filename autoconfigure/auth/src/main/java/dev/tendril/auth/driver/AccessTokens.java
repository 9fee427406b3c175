package dev.tendril.auth.driver;

import dev.tendril.auth.internal.AuthorizationHeader;
import dev.tendril.web.error.BadRequestException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;

/** Makes and reads the access tokens of one guard. */
public interface AccessTokens {

    /** What a genuine token proves, or nothing for any other text. */
    Optional<Proof> verify(String token);

    /** Makes a token for a login. A driver whose tokens come from elsewhere leaves this out, and refuses logins. */
    default String issue(Proof.Signed login) {
        throw new BadRequestException("This guard does not sign users in.");
    }

    /** Finds the token in a request: by default in {@code Authorization: Bearer}. */
    default Optional<String> read(HttpServletRequest request) {
        return AuthorizationHeader.value(request, "Bearer");
    }

    /**
     * Whether a browser might send the token unasked, as it does a cookie. If so, the guard's routes need a CSRF token.
     * Return false for a header that the client's own code must set.
     */
    default boolean ambient() {
        return true;
    }
}
