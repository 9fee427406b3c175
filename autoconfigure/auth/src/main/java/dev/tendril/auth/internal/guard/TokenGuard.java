package dev.tendril.auth.internal.guard;

import dev.tendril.auth.AuthEvent;
import dev.tendril.auth.AuthResult;
import dev.tendril.auth.driver.AccessTokens;
import dev.tendril.auth.driver.Proof;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Hashes;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.token.OpaqueToken;
import dev.tendril.auth.provider.Account;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.BadRequestException;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** A guard whose client holds an access token and a rotating refresh token. */
public final class TokenGuard extends BaseGuard {

    private final AccessTokens tokens;

    public TokenGuard(GuardParts parts, AccessTokens tokens) {
        super(parts);
        this.tokens = tokens;
    }

    @Override
    public boolean isAmbient() {
        return tokens.ambient();
    }

    @Override
    public String challenge() {
        boolean sent = Exchange.current()
                .flatMap(exchange -> tokens.read(exchange.request()))
                .isPresent();
        return "Bearer realm=\"" + name() + (sent ? "\", error=\"invalid_token\"" : "\"");
    }

    @Override
    public Optional<String> refusedChallenge(HttpServletRequest request) {
        return tokens.read(request).map(sent -> "Bearer realm=\"" + name() + "\", error=\"insufficient_scope\"");
    }

    /** A token that has run out may still end its login, since a client that signs out often has no other. */
    @Override
    Optional<Login> loginOf(String token) {
        Optional<OpaqueToken> refresh = OpaqueToken.parse(OpaqueToken.Kind.REFRESH, token.strip());
        if (refresh.isPresent()) {
            return logins.current(refresh.get().id())
                    .filter(login -> Hashes.same(
                            refresh.get().familyHash(), login.secrets().family()));
        }
        Proof proof = tokens.verify(token).orElse(null);
        if (proof instanceof Proof.Signed signed) {
            return logins.current(signed.loginId()).filter(login -> login.user().equals(signed.userId()));
        }
        return proof instanceof Proof.Opaque opaque
                ? logins.current(opaque.loginId())
                        .filter(login ->
                                Hashes.same(Hashes.of(token), login.secrets().access()))
                : Optional.empty();
    }

    @Override
    public AuthResult refresh(String refreshToken) {
        OpaqueToken used = OpaqueToken.parse(OpaqueToken.Kind.REFRESH, refreshToken.strip())
                .orElseThrow(this::wrongRefreshToken);
        Login login = logins.current(used.id())
                .filter(each -> Hashes.same(used.familyHash(), each.secrets().family()))
                .orElseThrow(this::wrongRefreshToken);
        if (Hashes.same(used.hash(), login.secrets().refresh())) {
            // The user is read first, so that a failure there does not use the token up.
            Account account = users.current(login.user())
                    .filter(each -> each.user().id().toString().equals(login.user()))
                    .filter(each -> login.secrets().refreshExpiresAt() > clock.millis())
                    .orElseThrow(this::wrongRefreshToken);
            return rotate(login, account, used.next()).orElseThrow(() -> replayed(used));
        }
        throw replayed(used);
    }

    @Override
    public AuthResult refresh() {
        throw new BadRequestException("A token guard renews a login only for its refresh token.");
    }

    @Override
    Optional<Identity> recognize(Exchange exchange) {
        return isAmbient()
                        && exchange.visit().areCookiesIgnored()
                        && exchange.request().getHeader(HttpHeaders.COOKIE) != null
                ? Optional.empty()
                : tokens.read(exchange.request()).flatMap(this::verify);
    }

    @Override
    public AuthResult open(Account account, Opening opening) {
        String id = OpaqueToken.newId();
        Issue issue = issue(account, clock.millis(), OpaqueToken.create(OpaqueToken.Kind.REFRESH, id), null);
        settle(logins.open(id, account, opening, issue.expiresAt(), issue.secrets())
                .identity(account, false));
        return issue.result();
    }

    @Override
    public Optional<Identity> verify(String token) {
        Proof proof = tokens.verify(token).orElse(null);
        if (proof instanceof Proof.External external) {
            return users.recent(external.userId()).map(account -> Identity.of(name(), account, List.of()));
        }
        Optional<Login> login = Optional.empty();
        if (proof instanceof Proof.Signed signed && signed.expiresAt().toEpochMilli() > clock.millis()) {
            login = logins.recent(signed.loginId()).filter(each -> each.user().equals(signed.userId()));
        } else if (proof instanceof Proof.Opaque opaque) {
            String hash = Hashes.of(token);
            Predicate<Login> issued = each ->
                    Hashes.same(hash, each.secrets().access()) && each.secrets().accessExpiresAt() > clock.millis();
            // Another node may have issued the token since this one last looked.
            login = logins.recent(opaque.loginId())
                    .flatMap(each -> issued.test(each)
                            ? Optional.of(each)
                            : logins.current(each.id()).filter(issued));
        }
        return login.flatMap(each -> users.holder(each.user()).map(account -> {
            logins.touch(each, Login::expiresAt);
            return each.identity(account, false);
        }));
    }

    /** Swaps the tokens, unless another request has done so since the login was read. */
    private Optional<AuthResult> rotate(Login login, Account account, OpaqueToken next) {
        String used = login.secrets().refresh();
        Issue issue = issue(account, login.createdAt(), next, used);
        return logins.update(
                        login.id(),
                        stored -> Optional.of(stored)
                                .filter(each -> Objects.equals(each.secrets().refresh(), used))
                                .map(each -> each.used(clock.millis(), issue.expiresAt(), issue.secrets())))
                .map(rotated -> issue.result());
    }

    /** Two parties hold this token, and there is no telling which is the thief. Only a near tie is taken as honest. */
    private AppException replayed(OpaqueToken used) {
        logins.current(used.id()).ifPresent(login -> {
            Login.Secrets secrets = login.secrets();
            long grace = plan.refreshGrace().toMillis();
            if (grace == 0
                    || !Hashes.same(used.hash(), secrets.previous())
                    || clock.millis() - secrets.issuedAt() >= grace) {
                logins.end(List.of(login), "refresh_replay");
            }
        });
        return wrongRefreshToken();
    }

    private AppException wrongRefreshToken() {
        events.publish(AuthEvent.Type.FAILURE, "bad_refresh_token", null, null);
        return refusal("The refresh token is not valid. Sign in again.", "invalid_refresh_token");
    }

    private Issue issue(Account account, long createdAt, OpaqueToken refresh, @Nullable String previous) {
        long now = clock.millis();
        long end = createdAt + plan.absoluteTimeout().toMillis();
        long accessEnd = Math.min(end, now + plan.ttl().toMillis());
        long refreshEnd = Math.min(end, now + plan.refreshTtl().toMillis());
        if (end <= now) {
            throw wrongRefreshToken();
        }
        String access = tokens.issue(
                new Proof.Signed(refresh.id(), account.user().id().toString(), Instant.ofEpochMilli(accessEnd)));
        return new Issue(
                new AuthResult(account.user(), access, refresh.text(), Duration.ofMillis(accessEnd - now)),
                new Login.Secrets(
                        Hashes.of(access), accessEnd, refresh.familyHash(), refresh.hash(), refreshEnd, previous, now),
                Math.max(accessEnd, refreshEnd));
    }

    private record Issue(AuthResult result, Login.Secrets secrets, long expiresAt) {}
}
