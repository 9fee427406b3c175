package dev.tendril.auth;

import dev.tendril.web.error.UnauthorizedException;
import java.util.Optional;

/** The app's guards, and the user of the current request. Inject it. */
public interface AuthManager {

    /**
     * The guard of this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    Guard guard(String name);

    /** The guard that {@code tendril.auth.default-guard} names. */
    Guard defaultGuard();

    /** The user that the route's guard has recognized, if any. */
    Optional<AuthUser> user();

    /**
     * The current user.
     *
     * @throws UnauthorizedException if there is none
     */
    AuthUser userOrFail();
}
