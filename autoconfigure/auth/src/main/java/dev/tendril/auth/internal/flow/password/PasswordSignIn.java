package dev.tendril.auth.internal.flow.password;

import dev.tendril.auth.AuthEvent;
import dev.tendril.auth.AuthResult;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.guard.Opening;
import dev.tendril.auth.internal.provider.Users;
import dev.tendril.auth.internal.throttle.LoginThrottle;
import dev.tendril.auth.provider.Account;
import dev.tendril.web.error.UnprocessableContentException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Finds out whose password this is, with throttling and events. */
public final class PasswordSignIn {

    private final BaseGuard guard;
    private final Users users;
    private final PasswordCheck passwords;
    private final LoginThrottle throttle;
    private final SecondStep secondStep;

    public PasswordSignIn(BaseGuard guard, PasswordCheck passwords, LoginThrottle throttle, SecondStep secondStep) {
        this.guard = guard;
        this.users = guard.users();
        this.passwords = passwords;
        this.throttle = throttle;
        this.secondStep = secondStep;
    }

    public List<String> fields() {
        return users.provider().fields();
    }

    public SecondStep secondStep() {
        return secondStep;
    }

    /** Whether something other than the users' own hashes has their passwords. */
    boolean isDelegated() {
        return passwords instanceof DirectoryCheck;
    }

    public AuthResult attempt(Map<String, ?> input) {
        Credentials credentials = Credentials.from(input, fields());
        Account account = verify(credentials).orElseThrow(guard::wrongCredentials);
        boolean twoSteps = secondStep.isRequired(account, credentials);
        if (twoSteps) {
            secondStep.demand(account, credentials);
        }
        return guard.openUnless(
                () -> hasChanged(account, credentials), account, new Opening(true, twoSteps, credentials.remember()));
    }

    /** A new hash of the same password changes nothing. */
    private boolean hasChanged(Account account, Credentials credentials) {
        return !isDelegated()
                && users.current(account.user().id().toString())
                        .filter(now -> now.passwordHash() != null
                                && !now.passwordHash().equals(account.passwordHash()))
                        .filter(now -> !passwords.matches(now, credentials.login(), credentials.password()))
                        .isPresent();
    }

    /** The enabled account that the credentials open. */
    public Optional<Account> verify(Credentials credentials) {
        String typed = users.subject("?" + credentials.login().toLowerCase(Locale.ROOT));
        throttle.refuseAgain(typed);
        Optional<Account> account = users.findForPassword(credentials.fields(), credentials.login());
        return open(account.orElse(null), typed, credentials);
    }

    /** Asks the signed-in user for their password again. */
    public void check(String password) {
        Account account = users.current(guard.require().userId()).orElseThrow(guard::unauthenticated);
        if (password.isEmpty()
                || password.length() > Credentials.MAX_PASSWORD
                || open(account, subject(account), new Credentials(fields(), "", password, null, false))
                        .isEmpty()) {
            String message = "The password is wrong.";
            throw new UnprocessableContentException(message, Map.of("password", List.of(message)));
        }
    }

    /** The same, and the login keeps the time. */
    public void confirm(String password) {
        check(password);
        Identity identity = guard.require();
        if (identity.loginId() != null) {
            guard.strengthen(identity, login -> login.withPassword(guard.clock().millis()), false);
        }
    }

    private Optional<Account> open(@Nullable Account account, String typed, Credentials credentials) {
        String userId = account == null ? null : account.user().id().toString();
        boolean right = throttle.password(
                account == null ? typed : subject(account),
                typed,
                !passwords.mayNeedConnection() || !TransactionSynchronizationManager.isActualTransactionActive(),
                limit -> guard.events().publish(AuthEvent.Type.LOCKOUT, limit, userId, null),
                () -> passwords.matches(account, credentials.login(), credentials.password())
                        && (account == null || account.enabled()));
        Optional<Account> opened = right ? passwords.accept(account, credentials) : Optional.empty();
        if (opened.isEmpty()) {
            guard.events()
                    .publish(
                            AuthEvent.Type.FAILURE,
                            account == null ? "unknown_user" : account.enabled() ? "bad_credentials" : "disabled",
                            userId,
                            null);
        }
        return opened;
    }

    /** By key, so that an account's e-mail address and user name share one count. */
    private String subject(Account account) {
        return users.subject(":" + account.user().id());
    }
}
