package dev.tendril.auth.internal.guard;

import dev.tendril.auth.AuthResult;
import dev.tendril.auth.Device;
import dev.tendril.auth.internal.CurrentUser;
import dev.tendril.auth.internal.Events;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.Visit;
import dev.tendril.auth.internal.provider.Users;
import dev.tendril.auth.internal.settings.GuardPlan;
import dev.tendril.auth.internal.store.Transactions;
import dev.tendril.auth.provider.Account;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.UnauthorizedException;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/**
 * A guard's logins: recognizing, listing and ending them. A subclass carries the login between requests. The ways in are
 * parts that are attached to it, of which it knows nothing.
 */
public abstract sealed class BaseGuard permits SessionGuard, TokenGuard {

    final GuardPlan plan;
    final Users users;
    final Logins logins;
    final Events events;
    final Clock clock;
    final String credential;
    private final CurrentUser current;
    private final List<Object> parts = new CopyOnWriteArrayList<>();

    BaseGuard(GuardParts parts) {
        this.plan = parts.plan();
        this.users = parts.users();
        this.logins = parts.logins();
        this.events = parts.events();
        this.clock = parts.clock();
        this.current = parts.current();
        this.credential = "guard " + plan.name();
    }

    /** Whether a browser sends this guard's credential by itself. */
    public abstract boolean isAmbient();

    /** The value of {@code WWW-Authenticate}. */
    public abstract String challenge();

    /** Starts a login. */
    public abstract AuthResult open(Account account, Opening opening);

    public abstract AuthResult refresh(String refreshToken);

    public abstract AuthResult refresh();

    /** The user of an access token. */
    public abstract Optional<Identity> verify(String accessToken);

    /** Reads the request's credential. */
    abstract Optional<Identity> recognize(Exchange exchange);

    /** The live login that an access token or a refresh token belongs to. */
    abstract Optional<Login> loginOf(String token);

    /** Drops whatever carried the request's login, which has ended. */
    void forget(Exchange exchange, @Nullable Identity ended) {}

    /** Hears that the request's login has given one more factor. */
    void strengthened(Identity identity) {}

    /** The value of {@code WWW-Authenticate} for a 403, if the scheme has one. */
    public Optional<String> refusedChallenge(HttpServletRequest request) {
        return Optional.empty();
    }

    public final String name() {
        return plan.name();
    }

    public final GuardPlan plan() {
        return plan;
    }

    public final Users users() {
        return users;
    }

    public final Events events() {
        return events;
    }

    public final Clock clock() {
        return clock;
    }

    /** Adds a part at start-up, and returns it. */
    public final <T> T attach(T part) {
        parts.add(part);
        return part;
    }

    public final <T> List<T> parts(Class<T> type) {
        return parts.stream().filter(type::isInstance).map(type::cast).toList();
    }

    public final <T> T part(Class<T> type) {
        return parts(type).get(0);
    }

    /** This guard's user on a request. The credential is checked once, so a stream that has begun may finish. */
    public final Optional<Identity> identify(Exchange exchange) {
        Visit visit = exchange.visit();
        return visit.once(
                credential,
                () -> Identity.behind(visit.preset())
                        .filter(preset -> preset.guard().equals(name()))
                        .or(() -> recognize(exchange)));
    }

    /** On a thread with no request, this is the user that Spring Security has carried over. */
    public final Optional<Identity> identity() {
        return Exchange.current()
                .map(this::identify)
                .orElseGet(() ->
                        current.identity().filter(identity -> identity.guard().equals(name())));
    }

    public final Identity require() {
        return identity().orElseThrow(this::unauthenticated);
    }

    /** Signs in a user whom the app has identified. If Spring Security did that, its authentication lasts only as long as this login. */
    public final AuthResult login(Object userId, boolean remember) {
        Optional<ForeignLogin> foreign =
                Exchange.current().flatMap(exchange -> ForeignLogin.behind(exchange, plan.isSession()));
        try {
            AuthResult result = open(
                    users.current(userId.toString()).orElseThrow(this::wrongCredentials),
                    new Opening(false, false, remember));
            foreign.ifPresent(login -> login.tieTo(require()));
            return result;
        } catch (RuntimeException refused) {
            foreign.ifPresent(ForeignLogin::end);
            throw refused;
        }
    }

    /**
     * Starts a login on a proof that may be withdrawn at any moment, as a password is by a reset. The reset misses a login that
     * it cannot see yet, so the proof is checked again once the login is stored, and once more when that is committed.
     */
    public final AuthResult openUnless(BooleanSupplier withdrawn, Account account, Opening opening) {
        AuthResult result = open(account, opening);
        if (withdrawn.getAsBoolean()) {
            Optional.ofNullable(result.accessToken()).ifPresentOrElse(this::logout, this::logout);
            throw wrongCredentials();
        }
        LoginsInTransaction.current().ifPresent(own -> {
            String id = own.opened().get(own.opened().size() - 1);
            Transactions.afterwards(() -> {
                if (!own.kept().contains(id) && withdrawn.getAsBoolean()) {
                    end(logins.current(id).stream().toList(), "password_set");
                }
            });
        });
        return result;
    }

    /** Whether a login of this guard would still let its user in. */
    public final boolean isLive(String loginId) {
        return logins.recent(loginId)
                .flatMap(login -> users.holder(login.user()))
                .isPresent();
    }

    /** The request's login as the store has it now, which another node may just have changed. */
    public final Optional<Login> storedLogin(Identity identity) {
        return Optional.ofNullable(identity.loginId()).flatMap(logins::current);
    }

    /**
     * Records that the current login has given a factor.
     *
     * @param remembered whether it still rests on a remember-me cookie
     */
    public final void strengthen(Identity identity, UnaryOperator<Login> change, boolean remembered) {
        Login login = Optional.ofNullable(identity.loginId())
                .flatMap(id -> logins.update(id, old -> Optional.of(change.apply(old))))
                .orElseThrow(this::unauthenticated);
        Identity stronger = login.identity(users.holder(login.user()).orElseThrow(this::unauthenticated), remembered);
        strengthened(stronger);
        settle(stronger);
    }

    public final void logout() {
        Optional<Identity> identity = identity();
        logins.end(identity.flatMap(this::storedLogin).stream().toList(), "logout");
        signedOut(identity.orElse(null));
    }

    public final boolean logout(String token) {
        return end(loginOf(token).stream().toList(), "logout");
    }

    public final void logoutAll(Object userId) {
        String key = users.likelyKey(userId);
        List<Login> all = logins.ofAccount(key);
        Optional<Identity> own = identity()
                .filter(identity -> identity.userId().equals(key)
                        || all.stream().anyMatch(login -> login.id().equals(identity.loginId())));
        logins.end(all, "logout_all");
        logins.endLatecomers(key, List.of(), "logout_all");
        own.ifPresent(this::signedOut);
    }

    /** Ends a user's logins, except those that are kept. */
    public final void logoutOthers(String key, Collection<String> kept, String reason) {
        end(
                logins.ofAccount(key).stream()
                        .filter(login -> !kept.contains(login.id()))
                        .toList(),
                reason);
        logins.endLatecomers(key, kept, reason);
    }

    public final List<Device> devices(Object userId) {
        String own = identity().map(Identity::loginId).orElse(null);
        return logins.of(users.key(userId)).stream()
                .map(login -> login.device(login.id().equals(own)))
                .toList();
    }

    public final boolean revoke(Object userId, String deviceId) {
        return end(
                logins.of(users.key(userId)).stream()
                        .filter(login -> login.id().equals(deviceId))
                        .toList(),
                "device");
    }

    /** The 401 for a caller who is not signed in, with this guard's {@code WWW-Authenticate} header. */
    public final AppException unauthenticated() {
        return refusal("Sign in to continue.", "unauthenticated");
    }

    public final AppException wrongCredentials() {
        return refusal("These credentials do not match an account.", "invalid_credentials");
    }

    public final AppException refusal(String message, String code) {
        return new UnauthorizedException(message).code(code).header(HttpHeaders.WWW_AUTHENTICATE, challenge());
    }

    /** Makes the rest of the request see a login, or its end. */
    final void settle(@Nullable Identity identity) {
        Exchange.current().ifPresent(exchange -> {
            exchange.visit().settle(credential, identity);
            current.follow(exchange, name(), identity);
        });
    }

    private boolean end(List<Login> ended, String reason) {
        Optional<Identity> own = identity()
                .filter(identity -> ended.stream().anyMatch(login -> login.id().equals(identity.loginId())));
        logins.end(ended, reason);
        own.ifPresent(this::signedOut);
        return !ended.isEmpty();
    }

    private void signedOut(@Nullable Identity identity) {
        Exchange.current().ifPresent(exchange -> forget(exchange, identity));
        settle(null);
    }
}
