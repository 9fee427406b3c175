package dev.tendril.auth.internal.view;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.AuthUser;
import dev.tendril.auth.internal.RoleReach;
import org.jspecify.annotations.Nullable;

/** What templates have as {@code #auth}. */
public final class AuthExpressions {

    private final AuthManager auth;

    private final RoleReach rights;

    AuthExpressions(AuthManager auth, RoleReach rights) {
        this.rights = rights;
        this.auth = auth;
    }

    /** The route's user, or null. */
    public @Nullable AuthUser user() {
        return auth.user().orElse(null);
    }

    /** A guard's user, or null. */
    public @Nullable AuthUser user(String guard) {
        return auth.guard(guard).user().orElse(null);
    }

    public boolean check() {
        return user() != null;
    }

    public boolean check(String guard) {
        return user(guard) != null;
    }

    public boolean hasRole(String role) {
        return auth.user().map(rights::widen).filter(user -> user.hasRole(role)).isPresent();
    }

    public boolean can(String permission) {
        return auth.user()
                .map(rights::widen)
                .filter(user -> user.can(permission))
                .isPresent();
    }
}
