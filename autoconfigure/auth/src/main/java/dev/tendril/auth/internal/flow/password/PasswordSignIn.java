package dev.tendril.auth.internal.flow.password;

import dev.tendril.auth.AuthEvent;
import dev.tendril.auth.internal.Events;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.provider.Users;
import dev.tendril.auth.internal.throttle.LoginThrottle;
import dev.tendril.auth.provider.Account;
import dev.tendril.web.error.UnprocessableContentException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds out whose password this is, with throttling and events. */
public final class PasswordSignIn {

    private final Users users;
    private final PasswordCheck passwords;
    private final LoginThrottle throttle;
    private final Events events;

    public PasswordSignIn(Users users, PasswordCheck passwords, LoginThrottle throttle, Events events) {
        this.users = users;
        this.passwords = passwords;
        this.throttle = throttle;
        this.events = events;
    }

    /** The enabled account that the credentials open. */
    public Optional<Account> verify(Credentials credentials) {
        Optional<Account> account = users.findByLogin(credentials.fields(), credentials.login());
        // By key, so that an account's e-mail address and user name share one count.
        String subject = account.map(each -> each.user().toString())
                .orElseGet(() -> users.name() + "?" + credentials.login().toLowerCase(Locale.ROOT));
        return opens(account.orElse(null), subject, credentials.password()) ? account : Optional.empty();
    }

    /** Asks a signed-in user for their password again. */
    public void confirm(Identity identity, String password) {
        if (password.isEmpty()
                || !opens(
                        users.current(identity.userId()).orElse(null),
                        identity.user().toString(),
                        password)) {
            String message = "The password is wrong.";
            throw new UnprocessableContentException(message, Map.of("password", List.of(message)));
        }
    }

    private boolean opens(@Nullable Account account, String subject, String password) {
        String userId = account == null ? null : account.user().id().toString();
        boolean right = throttle.password(
                subject,
                limit -> events.publish(AuthEvent.Type.LOCKOUT, limit, userId, null),
                () -> passwords.matches(account, password) && account != null && account.enabled());
        if (right && account != null) {
            passwords.upgrade(account, password);
            return true;
        }
        events.publish(
                AuthEvent.Type.FAILURE,
                account == null ? "unknown_user" : account.enabled() ? "bad_credentials" : "disabled",
                userId,
                null);
        return false;
    }
}
