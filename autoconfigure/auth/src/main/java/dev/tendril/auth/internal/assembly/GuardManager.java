package dev.tendril.auth.internal.assembly;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.AuthUser;
import dev.tendril.auth.Guard;
import dev.tendril.auth.internal.guard.Guards;
import java.util.Optional;

/** The guards as apps see them. */
public record GuardManager(Guards guards) implements AuthManager {

    @Override
    public Guard guard(String name) {
        return guards.guard(name).part(Guard.class);
    }

    @Override
    public Guard defaultGuard() {
        return guards.defaultGuard().part(Guard.class);
    }

    @Override
    public Optional<AuthUser> user() {
        return guards.current().user();
    }

    @Override
    public AuthUser userOrFail() {
        return user().orElseThrow(guards.defaultGuard()::unauthenticated);
    }
}
