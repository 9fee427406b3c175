package dev.tendril.auth.internal.flow.password;

import dev.tendril.auth.AuthEvent;
import dev.tendril.auth.AuthUser;
import dev.tendril.auth.UserAccounts;
import dev.tendril.auth.internal.CurrentUser;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.provider.Account;
import dev.tendril.web.error.NotFoundException;
import dev.tendril.web.error.UnprocessableContentException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.util.Assert;

/** Finds a guard's users by their logins, and sets their passwords. */
public record ProviderAccounts(BaseGuard guard, Supplier<PasswordEncoder> encoder, CurrentUser current)
        implements UserAccounts {

    @Override
    public List<String> fields() {
        return guard.users().provider().fields();
    }

    @Override
    public Optional<AuthUser> findBy(String field, String login) {
        boolean any = !fields().contains(field);
        Assert.isTrue(
                !any || field.equals(Credentials.IDENTIFIER),
                () -> "'" + field + "' is no login field. Use identifier or one of " + fields() + ".");
        Optional<AuthUser> user = Optional.of(Credentials.tidy(login))
                .filter(tidy -> !tidy.isEmpty())
                .flatMap(tidy -> guard.users().findByLogin(any ? fields() : List.of(field), tidy))
                .filter(Account::enabled)
                .map(Account::user);
        Exchange.current().ifPresent(exchange -> exchange.visit().stranger(user.isEmpty()));
        return user;
    }

    @Override
    public void setPassword(Object userId, String password) {
        if (password.isEmpty() || password.length() > Credentials.MAX_PASSWORD) {
            String message = "The password must have 1 to " + Credentials.MAX_PASSWORD + " characters.";
            throw new UnprocessableContentException(message, Map.of("password", List.of(message)));
        }
        if (guard.part(PasswordSignIn.class).isDelegated()) {
            throw new UnsupportedOperationException(
                    "The passwords of '" + guard.users().name() + "' are its AuthenticationProvider's.");
        }
        Account account = guard.users()
                .current(userId.toString())
                .orElseThrow(() -> new NotFoundException("There is no such user."));
        String key = account.user().id().toString();
        // The route's user may be another guard's.
        List<String> own = Stream.of(guard.identity(), current.identity())
                .flatMap(Optional::stream)
                .flatMap(identity -> Stream.ofNullable(identity.loginId()))
                .toList();
        String hash = Objects.requireNonNull(encoder.get().encode(password));
        guard.part(PasswordSignIn.class)
                .secondStep()
                .keepThrough(key, () -> guard.users().provider().setPassword(account, hash));
        guard.logoutOthers(key, own, "password_set");
        guard.events().publish(AuthEvent.Type.CREDENTIAL_CHANGE, "password_set", key, null);
    }
}
