package dev.tendril.auth.provider;

import dev.tendril.auth.AuthUser;
import org.jspecify.annotations.Nullable;

/** A user, with what is needed to sign them in. It is immutable, and has no getters that JSON would show. */
public final class Account {

    private final AuthUser user;
    private final @Nullable String passwordHash;
    private final boolean enabled;
    private final Object principal;

    private Account(AuthUser user, @Nullable String passwordHash, boolean enabled, Object principal) {
        this.user = user;
        this.passwordHash = passwordHash;
        this.enabled = enabled;
        this.principal = principal;
    }

    /** An enabled account. Without a hash, no password opens it. */
    public static Account of(AuthUser user, @Nullable String passwordHash) {
        return new Account(user, passwordHash, true, user);
    }

    /** A disabled account cannot sign in, and its logins and keys do not work. */
    public Account withEnabled(boolean enabled) {
        return new Account(user, passwordHash, enabled, principal);
    }

    /** Makes an object of your own the {@code @AuthenticationPrincipal}, in place of the {@link AuthUser}. */
    public Account withPrincipal(Object principal) {
        return new Account(user, passwordHash, enabled, principal);
    }

    public AuthUser user() {
        return user;
    }

    public @Nullable String passwordHash() {
        return passwordHash;
    }

    public boolean enabled() {
        return enabled;
    }

    public Object principal() {
        return principal;
    }

    @Override
    public String toString() {
        return "Account[" + user.id() + "]";
    }
}
