package dev.tendril.auth;

import dev.tendril.auth.internal.Identity;
import dev.tendril.web.throttle.ThrottleSubject;
import org.springframework.security.core.Authentication;

/**
 * What Spring Security holds for a guard's user. Its principal is the {@link AuthUser}, and its name is
 * {@code provider:id}; for a {@code UserDetailsService} they are its own {@code UserDetails} and the user name.
 */
public interface GuardAuthentication extends Authentication, ThrottleSubject {

    /** An authentication with no login behind it, for tests and for work done on a user's behalf. */
    static GuardAuthentication of(String guard, AuthUser user) {
        return Identity.unproven(guard, user).authentication();
    }

    /** The guard's name. */
    String guard();

    AuthUser user();

    @Override
    default String throttleKey() {
        return user().toString();
    }
}
