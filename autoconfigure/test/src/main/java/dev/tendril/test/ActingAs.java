package dev.tendril.test;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.AuthUser;
import dev.tendril.auth.GuardAuthentication;
import java.util.function.Supplier;
import org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors;
import org.springframework.test.web.servlet.request.RequestPostProcessor;

/** Makes a MockMvc request, or a component's, come from a user of a named guard. No login is stored. */
public final class ActingAs {

    private final Supplier<AuthManager> auth;

    /** For Tendril's auto-configuration. Inject the bean instead. */
    public ActingAs(Supplier<AuthManager> auth) {
        this.auth = auth;
    }

    /** The user of this id in the guard's provider, with their roles and permissions. */
    public RequestPostProcessor user(String guard, Object id) {
        return user(
                guard,
                auth.get()
                        .guard(guard)
                        .find(id)
                        .orElseThrow(() -> new IllegalArgumentException("Guard '" + guard + "' has no enabled user "
                                + id + ". Insert one, or pass AuthUser.of(id, attributes).")));
    }

    /** A user who need not be stored anywhere, as in a slice with no database. */
    public RequestPostProcessor user(String guard, AuthUser user) {
        return SecurityMockMvcRequestPostProcessors.authentication(
                GuardAuthentication.of(auth.get().guard(guard).name(), user));
    }
}
