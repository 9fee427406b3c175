package dev.tendril.auth.internal.flow.twofactor;

import dev.tendril.auth.AuthUser;
import dev.tendril.auth.TwoFactorRequiredException;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.flow.password.Credentials;
import dev.tendril.auth.internal.flow.password.SecondStep;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.guard.Opening;
import dev.tendril.auth.internal.guard.SessionGuard;
import dev.tendril.auth.internal.guard.SessionSlots;
import dev.tendril.auth.provider.Account;
import dev.tendril.web.secret.AppSecret;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.springframework.http.HttpHeaders;

/** Asks for the second factor, while signing in or afterwards. */
public final class TwoFactorSignIn implements SecondStep {

    private static final Duration WAIT = Duration.ofMinutes(5);

    private final BaseGuard guard;
    private final SecondFactors factors;
    private final AppSecret secret;
    private final SessionSlots slots;

    public TwoFactorSignIn(BaseGuard guard, SecondFactors factors, AppSecret secret) {
        this.guard = guard;
        this.factors = factors;
        this.secret = secret;
        this.slots = new SessionSlots(guard.name());
    }

    @Override
    public String page() {
        return guard.plan().pageUnderLogin("two-factor");
    }

    @Override
    public boolean isRequired(Account account, Credentials credentials) {
        String key = account.user().id().toString();
        return factors.isEnabledFor(key) || factors.adopt(credentials.login(), key);
    }

    @Override
    public void demand(Account account, Credentials credentials) {
        String code = credentials.code();
        if (code == null) {
            if (guard instanceof SessionGuard session) {
                await(session.exchange().request(), account, credentials.remember());
            }
            throw new TwoFactorRequiredException().header(HttpHeaders.WWW_AUTHENTICATE, guard.challenge());
        }
        if (!factors.spend(account.user().id().toString(), code)) {
            throw guard.refusal(SecondFactors.WRONG_CODE, "invalid_code");
        }
    }

    @Override
    public void keepThrough(String key, Runnable newHash) {
        factors.keepThrough(key, newHash);
    }

    /** Completes the attempt that waits in the session, or else strengthens the current login. */
    public AuthUser verify(String code) {
        Optional<Pending> pending = guard instanceof SessionGuard session
                ? slots.pending(session.exchange().request())
                        .map(Pending::of)
                        .filter(each -> each.until() > guard.clock().millis())
                : Optional.empty();
        if (pending.isEmpty()) {
            Identity identity = guard.require();
            spend(identity.userId(), code);
            stepUp(identity);
            return identity.user();
        }
        Account account = guard.users()
                .current(pending.get().userId())
                .filter(each -> mark(each).equals(pending.get().passwordMark()))
                .orElseThrow(guard::unauthenticated);
        spend(pending.get().userId(), code);
        BooleanSupplier reset = () -> guard.users()
                .current(pending.get().userId())
                .filter(now -> !mark(now).equals(pending.get().passwordMark()))
                .isPresent();
        return guard.openUnless(
                        reset, account, new Opening(true, true, pending.get().remember()))
                .user();
    }

    /** Switches the current user's second factor on, which their current login has thereby given. */
    List<String> confirm(String code) {
        Identity identity = guard.require();
        List<String> recoveryCodes = factors.confirm(identity.userId(), code);
        stepUp(identity);
        return recoveryCodes;
    }

    /** A wrong code is 422 here, since a 401 would tell the client to drop a login that is still good. */
    void spend(String userId, String code) {
        if (!factors.spend(userId, code)) {
            throw SecondFactors.wrongCode();
        }
    }

    private void stepUp(Identity identity) {
        guard.strengthen(identity, login -> login.withSecondFactor(guard.clock().millis()), identity.remembered());
    }

    private void await(HttpServletRequest request, Account account, boolean remember) {
        String userId = account.user().id().toString();
        // Read again, because the attempt may just have upgraded the hash.
        String mark = mark(guard.users().current(userId).orElse(account));
        HttpSession session = request.getSession();
        request.changeSessionId();
        slots.savePending(
                session,
                Long.toString(guard.clock().millis() + WAIT.toMillis()),
                Boolean.toString(remember),
                mark,
                userId);
    }

    private String mark(Account account) {
        // Where a directory has the passwords there is no hash, and the mark still has to tell tenants apart.
        return secret.sign(
                "auth.pending",
                Objects.requireNonNullElseGet(
                                account.passwordHash(), () -> guard.users().subject(""))
                        + Objects.requireNonNullElse(guard.users().target(), ""));
    }

    /** A right password that waits for its second factor. The mark shows whether the password has since changed. */
    private record Pending(long until, boolean remember, String passwordMark, String userId) {

        static Pending of(List<String> words) {
            return new Pending(
                    Long.parseLong(words.get(0)), Boolean.parseBoolean(words.get(1)), words.get(2), words.get(3));
        }
    }
}
