package dev.tendril.auth.internal.guard;

import dev.tendril.auth.AuthResult;
import dev.tendril.auth.AuthUser;
import dev.tendril.auth.Device;
import dev.tendril.auth.Guard;
import dev.tendril.auth.TwoFactorRequiredException;
import dev.tendril.auth.internal.Events;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.Visit;
import dev.tendril.auth.internal.flow.apikey.StoredApiKeys;
import dev.tendril.auth.internal.flow.password.Credentials;
import dev.tendril.auth.internal.flow.twofactor.SecondFactors;
import dev.tendril.auth.internal.provider.Users;
import dev.tendril.auth.internal.settings.GuardPlan;
import dev.tendril.auth.provider.Account;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.error.UnauthorizedException;
import dev.tendril.web.error.UnprocessableContentException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.authority.FactorGrantedAuthority;

/** What all guards do alike. A subclass carries the login between requests. */
public abstract sealed class BaseGuard implements Guard permits SessionGuard, TokenGuard {

    final GuardPlan plan;
    final Users users;
    final Logins logins;
    final Events events;
    final Clock clock;

    private final GuardParts parts;
    private final String credential;

    BaseGuard(GuardParts parts) {
        this.parts = parts;
        this.plan = parts.plan();
        this.users = parts.users();
        this.logins = parts.logins();
        this.events = parts.events();
        this.clock = parts.clock();
        this.credential = "guard " + plan.name();
    }

    /** Whether a browser sends this guard's credential by itself. */
    public abstract boolean isAmbient();

    /** The value of {@code WWW-Authenticate}. */
    public abstract String challenge();

    /** Reads the request's credential. */
    abstract Optional<Identity> recognize(Exchange exchange);

    /** Starts a login. */
    abstract AuthResult open(Account account, Opening opening);

    /** Drops whatever carried the request's login, which has ended. */
    void forget(Exchange exchange, @Nullable Identity ended) {}

    /** Hears that an attempt waits for its second factor. */
    void awaitSecondFactor(Account account, boolean remember) {}

    public final GuardPlan plan() {
        return plan;
    }

    public final String providerName() {
        return users.name();
    }

    public final List<String> fields() {
        return users.provider().fields();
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

    /** Checks HTTP Basic credentials, which open no login. A user with a second factor has no way to give it here. */
    public final Optional<Identity> identifyByPassword(String login, String password) {
        Credentials credentials;
        try {
            credentials = Credentials.from(Map.of(Credentials.IDENTIFIER, login, "password", password), fields());
        } catch (UnprocessableContentException ex) {
            return Optional.empty();
        }
        return parts.passwords().verify(credentials).map(account -> {
            if (parts.factors().isEnabledFor(account.user().id().toString())) {
                throw new ForbiddenException(
                                "This account has a second factor, so a password is not enough. Use an API key.")
                        .code("two_factor_required");
            }
            return Identity.of(
                    name(),
                    account,
                    List.of(Identity.factor(FactorGrantedAuthority.PASSWORD_AUTHORITY, clock.millis())));
        });
    }

    public final void confirmPassword(String password) {
        parts.passwords().confirm(require(), password);
    }

    /** Switches the current user's second factor on, which their current login has thereby given. */
    public final List<String> confirmTwoFactor(String code) {
        Identity identity = require();
        List<String> recoveryCodes = parts.factors().confirm(identity.userId(), code);
        stepUp(identity);
        return recoveryCodes;
    }

    @Override
    public final String name() {
        return plan.name();
    }

    @Override
    public final AuthResult attempt(Map<String, ?> input) {
        Credentials credentials = Credentials.from(input, fields());
        Account account = parts.passwords().verify(credentials).orElseThrow(this::wrongCredentials);
        String userId = account.user().id().toString();
        boolean secondFactor = parts.factors().isEnabledFor(userId);
        if (secondFactor) {
            String code = credentials.code();
            if (code == null) {
                awaitSecondFactor(account, credentials.remember());
                throw new TwoFactorRequiredException().header(HttpHeaders.WWW_AUTHENTICATE, challenge());
            }
            if (!parts.factors().spend(userId, code)) {
                throw refusal(SecondFactors.WRONG_CODE, "invalid_code");
            }
        }
        return open(account, new Opening(true, secondFactor, credentials.remember()));
    }

    @Override
    public final AuthResult login(Object userId, boolean remember) {
        return open(
                users.current(userId.toString()).orElseThrow(this::wrongCredentials),
                new Opening(false, false, remember));
    }

    @Override
    public AuthUser verifyTwoFactor(String code) {
        Identity identity = require();
        spend(identity.userId(), code);
        stepUp(identity);
        return identity.user();
    }

    @Override
    public final Optional<AuthUser> user() {
        return identity().map(Identity::user);
    }

    @Override
    public final Optional<AuthUser> find(Object userId) {
        return users.current(userId.toString()).map(Account::user);
    }

    @Override
    public final void logout() {
        Optional<Identity> identity = identity();
        logins.end(
                identity.map(Identity::loginId).flatMap(logins::current).stream()
                        .toList(),
                "logout");
        signedOut(identity.orElse(null));
    }

    @Override
    public final void logoutAll() {
        logoutAll(require().userId());
    }

    @Override
    public final void logoutAll(Object userId) {
        String key = users.key(userId);
        Optional<Identity> own = identity().filter(identity -> identity.userId().equals(key));
        logins.end(logins.of(key), "logout_all");
        own.ifPresent(this::signedOut);
    }

    @Override
    public final void logoutOthers() {
        Identity identity = require();
        logins.end(
                logins.of(identity.userId()).stream()
                        .filter(login -> !login.id().equals(identity.loginId()))
                        .toList(),
                "logout_others");
    }

    @Override
    public final List<Device> devices() {
        return devices(require().userId());
    }

    @Override
    public final List<Device> devices(Object userId) {
        String own = identity().map(Identity::loginId).orElse(null);
        return logins.of(users.key(userId)).stream()
                .map(login -> login.device(login.id().equals(own)))
                .toList();
    }

    @Override
    public final boolean revoke(String deviceId) {
        Identity identity = require();
        List<Login> found = logins.of(identity.userId()).stream()
                .filter(login -> login.id().equals(deviceId))
                .toList();
        logins.end(found, "device");
        if (deviceId.equals(identity.loginId())) {
            signedOut(identity);
        }
        return !found.isEmpty();
    }

    @Override
    public final StoredApiKeys apiKeys() {
        return parts.keys();
    }

    @Override
    public final SecondFactors twoFactor() {
        return parts.factors();
    }

    /** The 401 for a caller who is not signed in, with this guard's {@code WWW-Authenticate} header. */
    public final AppException unauthenticated() {
        return refusal("Sign in to continue.", "unauthenticated");
    }

    @Override
    public final String toString() {
        return "Guard[" + name() + "]";
    }

    /** On a thread with no request, this is the user that Spring Security has carried over. */
    final Optional<Identity> identity() {
        return Exchange.current()
                .map(this::identify)
                .orElseGet(() -> parts.current()
                        .identity()
                        .filter(identity -> identity.guard().equals(name())));
    }

    final Identity require() {
        return identity().orElseThrow(this::unauthenticated);
    }

    /** Makes the rest of the request see a login, or its end. */
    final void settle(@Nullable Identity identity) {
        Exchange.current().ifPresent(exchange -> {
            exchange.visit().settle(credential, identity);
            parts.current().follow(exchange, name(), identity);
        });
    }

    /** A wrong code is 422 here, since a 401 would tell the client to drop a login that is still good. */
    final void spend(String userId, String code) {
        if (!parts.factors().spend(userId, code)) {
            throw SecondFactors.wrongCode();
        }
    }

    final AppException refusal(String message, String code) {
        return new UnauthorizedException(message).code(code).header(HttpHeaders.WWW_AUTHENTICATE, challenge());
    }

    /** Records that the current login has given its second factor. */
    void stepUp(Identity identity) {
        String id = identity.loginId();
        Login login = (id == null
                        ? Optional.<Login>empty()
                        : logins.update(id, old -> Optional.of(old.withSecondFactor(clock.millis()))))
                .orElseThrow(this::unauthenticated);
        settle(login.identity(users.recent(login.user()).orElseThrow(this::unauthenticated), identity.remembered()));
    }

    private void signedOut(@Nullable Identity identity) {
        Exchange.current().ifPresent(exchange -> forget(exchange, identity));
        settle(null);
    }

    private AppException wrongCredentials() {
        return refusal("These credentials do not match an account.", "invalid_credentials");
    }
}
