package dev.tendril.auth;

import dev.tendril.web.error.ServiceUnavailableException;
import dev.tendril.web.error.TooManyRequestsException;
import dev.tendril.web.error.UnauthorizedException;
import dev.tendril.web.error.UnprocessableContentException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One way for the users of one provider to sign in. Methods that take no user or token act on the current request, and
 * those that need a user throw {@link UnauthorizedException} without one. While the store does not answer, any method
 * may throw {@link ServiceUnavailableException}.
 */
public interface Guard {

    String name();

    /**
     * Signs in with a password.
     *
     * @param credentials {@code password}, and a login field or {@code identifier}; optionally {@code remember}, and
     *     the two-factor {@code code}
     * @throws UnauthorizedException if they are wrong
     * @throws TwoFactorRequiredException if they are right, but the user has a second factor and there is no code
     * @throws TooManyRequestsException after too many failures
     * @throws UnprocessableContentException if a field is missing or too long
     */
    AuthResult attempt(Map<String, ?> credentials);

    /**
     * Signs in a user whom the app has identified itself. It asks for no password and no second factor.
     *
     * @throws UnauthorizedException if the user does not exist or is disabled
     */
    default AuthResult login(Object userId) {
        return login(userId, false);
    }

    /** The same. With {@code remember}, a session guard also sets its remember-me cookie. */
    AuthResult login(Object userId, boolean remember);

    /**
     * Gives a second factor: for the attempt that a session guard has just interrupted, or else for the current login.
     *
     * @param code one from the authenticator app, or a recovery code
     */
    AuthUser verifyTwoFactor(String code);

    /** This guard's user on the current request, whichever guard the route has. */
    Optional<AuthUser> user();

    /** The user of an access token. A session guard has none. */
    Optional<AuthUser> user(String accessToken);

    default boolean check() {
        return user().isPresent();
    }

    default boolean check(String accessToken) {
        return user(accessToken).isPresent();
    }

    /** An enabled user of this guard's provider. */
    Optional<AuthUser> find(Object userId);

    /** Trades a refresh token for new tokens. Each works once. */
    AuthResult refresh(String refreshToken);

    /** Renews the current session and gives it a new id. A token guard refuses, since it needs the refresh token. */
    AuthResult refresh();

    /** Ends the current login, if there is one. */
    void logout();

    /** Ends all the current user's logins, under every guard of the same provider. API keys stay. */
    void logoutAll();

    /** Ends all of a user's logins. Call it when a password is reset, and before a user is deleted. */
    void logoutAll(Object userId);

    /** Ends the current user's logins, except this one. */
    void logoutOthers();

    /** The current user's logins under every guard of the same provider, the most recently used first. */
    List<Device> devices();

    /** A user's logins. */
    List<Device> devices(Object userId);

    /** Ends one of the current user's logins, and says whether the user had it. */
    boolean revoke(String deviceId);

    /** The API keys of this guard's provider. */
    ApiKeys apiKeys();

    /** The second factors of this guard's provider. */
    TwoFactor twoFactor();

    // The methods below have a body only so that an app's own implementation, such as a test's, need not have them.

    /**
     * Ends the login of an access token or a refresh token, with or without a request.
     *
     * @return false if the token is not this guard's, or its login has already ended
     */
    default boolean logout(String token) {
        throw new UnsupportedOperationException("logout(token)");
    }

    /**
     * Ends all the logins of an access token's user except the token's own, with or without a request.
     *
     * @throws UnauthorizedException if the token is not valid
     */
    default void logoutOthers(String accessToken) {
        throw new UnsupportedOperationException("logoutOthers(accessToken)");
    }

    /** Ends one of a user's logins, and says whether the user had it. */
    default boolean revoke(Object userId, String deviceId) {
        throw new UnsupportedOperationException("revoke(userId, deviceId)");
    }

    /**
     * Checks the current user's password, and notes the time for the {@code password-confirmed} middleware. A remembered
     * user is then fully authenticated. Wrong passwords count towards the same limits as those of signing in.
     *
     * @throws UnprocessableContentException if it is wrong
     * @throws TooManyRequestsException after too many failures
     */
    default void confirmPassword(String password) {
        throw new UnsupportedOperationException("confirmPassword(password)");
    }

    /** The accounts of this guard's provider. */
    default UserAccounts accounts() {
        throw new UnsupportedOperationException("accounts()");
    }
}
