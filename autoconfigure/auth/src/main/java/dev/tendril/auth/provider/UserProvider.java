package dev.tendril.auth.provider;

import java.util.List;
import java.util.Optional;

/** A source of users. Declare one as a bean, and give the bean's name as a guard's {@code provider}. */
public interface UserProvider {

    /** The names under which a login may be sent. {@code identifier} always works too. */
    default List<String> fields() {
        return List.of("email");
    }

    /**
     * Finds the account that someone is signing in to. An e-mail address should match in any letter case. The account's key
     * must be the same however it was found, since logins and second factors are kept under it.
     *
     * @param fields those to search: the one that was sent, or all of {@link #fields()} for an {@code identifier}
     * @param login what was typed, without the spaces round it
     */
    Optional<Account> findByLogin(List<String> fields, String login);

    /** Finds an account by the text of its key. For each active user this runs once per revocation delay. */
    Optional<Account> findById(String id);

    /** Stores a stronger hash of the same password, unless the password has changed since the account was read. */
    default void upgradePassword(Account account, String newHash) {}

    /**
     * Stores the hash of a new password.
     *
     * @throws UnsupportedOperationException unless the provider overrides this
     */
    default void setPassword(Account account, String hash) {
        throw new UnsupportedOperationException(
                getClass().getName() + " cannot store passwords. Override setPassword.");
    }
}
