package dev.tendril.auth.internal.guard;

import dev.tendril.auth.AuthEvent;
import dev.tendril.auth.AuthResult;
import dev.tendril.auth.AuthUser;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Hashes;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.Visit;
import dev.tendril.auth.internal.flow.remember.RememberCookie;
import dev.tendril.auth.internal.token.OpaqueToken;
import dev.tendril.auth.provider.Account;
import dev.tendril.web.secret.AppSecret;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A guard whose login's id is in the HTTP session, and optionally in a remember-me cookie. */
public final class SessionGuard extends BaseGuard {

    private static final Duration SECOND_FACTOR_WAIT = Duration.ofMinutes(5);

    private final SessionSlots slots;
    private final RememberCookie cookie;
    private final AppSecret secret;

    public SessionGuard(GuardParts parts, AppSecret secret) {
        super(parts);
        this.slots = new SessionSlots(parts.plan().name());
        this.cookie = new RememberCookie(parts.plan().name());
        this.secret = secret;
    }

    @Override
    public boolean isAmbient() {
        return true;
    }

    @Override
    public String challenge() {
        return "Session realm=\"" + name() + "\"";
    }

    @Override
    public Optional<AuthUser> user(String accessToken) {
        return Optional.empty();
    }

    @Override
    public AuthResult refresh(String refreshToken) {
        throw refusal("A session guard has no refresh tokens.", "invalid_refresh_token");
    }

    @Override
    public AuthResult refresh() {
        Identity identity = require();
        exchange().request().getSession();
        exchange().request().changeSessionId();
        return result(identity);
    }

    @Override
    public AuthUser verifyTwoFactor(String code) {
        SessionSlots.Pending pending = slots.pending(exchange().request())
                .filter(each -> each.until() > clock.millis())
                .orElse(null);
        if (pending == null) {
            return super.verifyTwoFactor(code);
        }
        Account account = users.current(pending.userId())
                .filter(each -> mark(each).equals(pending.passwordMark()))
                .orElseThrow(this::unauthenticated);
        spend(pending.userId(), code);
        return open(account, new Opening(true, true, pending.remember())).user();
    }

    @Override
    Optional<Identity> recognize(Exchange exchange) {
        if (exchange.visit().areCookiesIgnored()) {
            return Optional.empty();
        }
        Optional<SessionSlots.Stay> stay = slots.stay(exchange.request());
        Optional<Login> login = stay.flatMap(each -> logins.recent(each.loginId()));
        if (login.isPresent() && isInTime(stay.orElseThrow())) {
            return users.recent(login.get().user())
                    .map(account -> resume(exchange, stay.orElseThrow(), login.get(), account));
        }
        Optional<Identity> remembered = remembered(exchange);
        if (remembered.isEmpty() && stay.isPresent()) {
            slots.vacate(exchange.request());
        }
        return remembered;
    }

    @Override
    AuthResult open(Account account, Opening opening) {
        Exchange exchange = exchange();
        replaceEarlierLogin(exchange, account);
        String id = OpaqueToken.newId();
        long now = clock.millis();
        OpaqueToken token = opening.remember() && !plan.rememberFor().isZero()
                ? OpaqueToken.create(OpaqueToken.Kind.REMEMBER, id)
                : null;
        long expiresAt = token != null ? now + plan.rememberFor().toMillis() : idleEnd(now);
        Identity identity = logins.open(
                        id, account, opening, expiresAt, Login.Secrets.ofSession(token == null ? null : token.hash()))
                .identity(account, false);
        begin(exchange, identity, id);
        if (token != null) {
            cookie.write(exchange, token.text(), plan.rememberFor());
        } else {
            cookie.clear(exchange);
        }
        settle(identity);
        return result(identity);
    }

    @Override
    void forget(Exchange exchange, @Nullable Identity ended) {
        if (exchange.visit().areCookiesIgnored()) {
            return;
        }
        // A disabled user is not recognized, but their login must end all the same.
        logins.end(carried(exchange.request()), "logout");
        cookie.clear(exchange);
        slots.vacate(exchange.request());
        if (ended != null) {
            renew(exchange, ended);
        }
    }

    @Override
    void awaitSecondFactor(Account account, boolean remember) {
        Exchange exchange = exchange();
        String userId = account.user().id().toString();
        // Read again, because the attempt may just have upgraded the hash.
        String mark = mark(users.current(userId).orElse(account));
        HttpSession session = exchange.request().getSession();
        exchange.request().changeSessionId();
        slots.save(
                session,
                new SessionSlots.Pending(clock.millis() + SECOND_FACTOR_WAIT.toMillis(), remember, mark, userId));
    }

    @Override
    void stepUp(Identity identity) {
        super.stepUp(identity);
        refresh();
    }

    private Identity resume(Exchange exchange, SessionSlots.Stay stay, Login login, Account account) {
        long now = clock.millis();
        HttpSession session = exchange.request().getSession(false);
        // Writing on every request would cost a shared session store more than the precision is worth.
        if (session != null
                && now - stay.seenAt() >= Math.min(1000, plan.idleTimeout().toMillis() / 20)) {
            slots.save(session, new SessionSlots.Stay(stay.loginId(), stay.startedAt(), now, stay.remembered()));
        }
        logins.touch(login, each -> each.secrets().refresh() != null ? each.expiresAt() : idleEnd(each.createdAt()));
        return login.identity(account, stay.remembered());
    }

    private Optional<Identity> remembered(Exchange exchange) {
        if (plan.rememberFor().isZero() || exchange.response().isCommitted()) {
            return Optional.empty();
        }
        Optional<Login> login = rememberedLogins(exchange.request()).findFirst();
        if (login.isEmpty()) {
            cookie.clear(exchange);
        }
        return login.flatMap(each -> users.recent(each.user()).map(account -> {
            Identity identity = each.identity(account, true);
            begin(exchange, identity, each.id());
            logins.touch(each, Login::expiresAt);
            events.publish(AuthEvent.Type.LOGIN, "remembered", each.user(), each.id());
            return identity;
        }));
    }

    private Stream<Login> rememberedLogins(HttpServletRequest request) {
        return cookie.read(request).stream()
                .flatMap(
                        token -> logins
                                .recent(token.id())
                                .filter(login -> Hashes.same(
                                        token.hash(), login.secrets().refresh()))
                                .stream());
    }

    /** The live logins that this browser holds under this guard. */
    private List<Login> carried(HttpServletRequest request) {
        Map<String, Login> byId = new LinkedHashMap<>();
        Stream.concat(
                        slots.stay(request).flatMap(stay -> logins.current(stay.loginId())).stream(),
                        rememberedLogins(request))
                .forEach(login -> byId.put(login.id(), login));
        return List.copyOf(byId.values());
    }

    /** The earlier login ends, and if it was another user's, so does what they left in the session. */
    private void replaceEarlierLogin(Exchange exchange, Account account) {
        List<Login> earlier = carried(exchange.request());
        logins.end(earlier, "replaced");
        if (slots.stay(exchange.request()).isPresent()
                && earlier.stream()
                        .noneMatch(
                                login -> login.user().equals(account.user().id().toString()))) {
            slots.vacate(exchange.request());
        }
    }

    private void begin(Exchange exchange, Identity identity, String loginId) {
        renew(exchange, identity);
        HttpSession session = exchange.request().getSession();
        long idle = plan.idleTimeout().toSeconds();
        if (session.getMaxInactiveInterval() > 0 && session.getMaxInactiveInterval() < idle) {
            session.setMaxInactiveInterval(Math.toIntExact(idle));
        }
        slots.dropPending(session);
        slots.save(session, new SessionSlots.Stay(loginId, clock.millis(), clock.millis(), identity.remembered()));
    }

    /** Replaces the session's id and the CSRF token, so that knowing the earlier ones is worth nothing. */
    private void renew(Exchange exchange, Identity identity) {
        HttpServletRequest request = exchange.request();
        HttpSession session = request.getSession(false);
        String before = session == null ? null : session.getId();
        Visit.Chain chain = exchange.visit().chain();
        if (chain != null && chain.renewal() != null) {
            chain.renewal().onAuthentication(identity.authentication(), request, exchange.response());
        }
        HttpSession after = request.getSession(false);
        if (after != null && after.getId().equals(before)) {
            request.changeSessionId();
        }
    }

    private boolean isInTime(SessionSlots.Stay stay) {
        long now = clock.millis();
        return now - stay.seenAt() < plan.idleTimeout().toMillis()
                && now - stay.startedAt() < plan.absoluteTimeout().toMillis();
    }

    /** The session has the exact time of last use. The stored login lags, so it gets that much longer. */
    private long idleEnd(long createdAt) {
        return Math.min(
                createdAt + plan.absoluteTimeout().toMillis(),
                clock.millis() + plan.idleTimeout().plus(Logins.TOUCH_INTERVAL).toMillis());
    }

    private String mark(Account account) {
        return secret.sign("auth.pending", String.valueOf(account.passwordHash()));
    }

    private AuthResult result(Identity identity) {
        return new AuthResult(identity.user(), null, null, plan.idleTimeout());
    }

    private Exchange exchange() {
        return Exchange.current()
                .orElseThrow(() -> new IllegalStateException(
                        "The session guard '" + name() + "' signs users in only on a thread that serves a request."));
    }
}
