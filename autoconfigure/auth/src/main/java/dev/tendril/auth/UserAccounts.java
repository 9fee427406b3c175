package dev.tendril.auth;

import dev.tendril.web.error.NotFoundException;
import dev.tendril.web.error.UnprocessableContentException;
import java.util.List;
import java.util.Optional;

/** The accounts of a guard's provider, for tasks such as a password reset. */
public interface UserAccounts {

    /** The fields that users sign in with. */
    List<String> fields();

    /**
     * The enabled user whom signing in with this login would find. It is not throttled, so do not tell a guest the answer.
     *
     * @param field one of {@link #fields()}, or {@code identifier} for any of them
     * @throws IllegalArgumentException for any other field
     */
    Optional<AuthUser> findBy(String field, String login);

    /**
     * Hashes and stores a password, and ends the user's logins except that of the current request. API keys stay. Rules
     * for a good password are the caller's.
     *
     * @throws NotFoundException if there is no such enabled user
     * @throws UnprocessableContentException if the password is empty or has more than 1,024 characters
     * @throws UnsupportedOperationException if the provider cannot store passwords
     */
    void setPassword(Object userId, String password);
}
