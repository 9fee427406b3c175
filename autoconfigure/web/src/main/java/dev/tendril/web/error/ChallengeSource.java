package dev.tendril.web.error;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.springframework.http.HttpStatusCode;

/** A bean that says how to authenticate, for a 401 or 403 that has no {@code WWW-Authenticate} header of its own. */
@FunctionalInterface
public interface ChallengeSource {

    /** The header's values, of which there may be none. */
    List<String> challenges(HttpServletRequest request, HttpStatusCode status);
}
