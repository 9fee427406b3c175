package dev.tendril.auth.internal.guard;

import dev.tendril.auth.AuthEvent;
import dev.tendril.auth.AuthResult;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.token.OpaqueToken;
import dev.tendril.auth.provider.Account;
import dev.tendril.web.error.ServiceUnavailableException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** A guard whose login's id is in the HTTP session. A keepsake can start new sessions for it. */
public final class SessionGuard extends BaseGuard {

    private static final Log logger = LogFactory.getLog(SessionGuard.class);

    private final SessionSlots slots;
    private final Keepsake keepsake;

    public SessionGuard(GuardParts parts, Keepsake keepsake) {
        super(parts);
        this.slots = new SessionSlots(parts.plan().name());
        this.keepsake = keepsake;
    }

    public boolean remembers() {
        return !keepsake.lifetime().isZero();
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
    public Optional<Identity> verify(String accessToken) {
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
    public AuthResult open(Account account, Opening opening) {
        Exchange exchange = exchange();
        exchange.visit().settle(credential, null);
        replaceEarlierLogin(exchange, account);
        String id = OpaqueToken.newId();
        long now = clock.millis();
        Optional<OpaqueToken> token = opening.remember() ? keepsake.create(id) : Optional.empty();
        long expiresAt = token.isPresent() ? now + keepsake.lifetime().toMillis() : idleEnd(now);
        Identity identity = logins.open(
                        id,
                        account,
                        opening,
                        expiresAt,
                        Login.Secrets.ofSession(token.map(OpaqueToken::hash).orElse(null)))
                .identity(account, false);
        SessionIds.renew(exchange, identity);
        enter(exchange.request().getSession(), id, false);
        exchange.visit().markPersonal();
        token.ifPresentOrElse(made -> keepsake.hand(exchange, made), () -> keepsake.withdraw(exchange));
        settle(identity);
        return result(identity);
    }

    @Override
    Optional<Login> loginOf(String token) {
        return Optional.empty();
    }

    @Override
    Optional<Identity> recognize(Exchange exchange) {
        if (exchange.visit().areCookiesIgnored()) {
            return Optional.empty();
        }
        HttpServletRequest request = exchange.request();
        SessionSlots.Stay stay = slots.stay(request).orElse(null);
        Optional<Login> login = stay == null ? Optional.empty() : logins.recent(stay.loginId());
        // A session that a keepsake began holds only together with it. So its id is worth nothing alone, and need not
        // change.
        if (stay != null
                && login.isPresent()
                && isInTime(stay)
                && (!stay.remembered()
                        || keepsake.logins(request).anyMatch(kept -> kept.id().equals(stay.loginId())))) {
            return users.holder(login.get().user()).map(account -> resume(exchange, stay, login.get(), account));
        }
        Optional<Login> kept = keepsake.logins(request).findFirst();
        boolean sameLogin = stay != null
                && kept.filter(each -> each.id().equals(stay.loginId())).isPresent();
        if (stay != null && !sameLogin) {
            exchange.visit().markPersonal();
            slots.vacate(request);
            login.ifPresent(this::endWithItsSession);
        }
        if (kept.isEmpty()) {
            keepsake.withdraw(exchange);
        }
        return kept.flatMap(
                each -> users.holder(each.user()).map(account -> revive(exchange, each, account, sameLogin)));
    }

    @Override
    void forget(Exchange exchange, @Nullable Identity ended) {
        if (exchange.visit().areCookiesIgnored()) {
            return;
        }
        // A disabled user is not recognized, but their login must end all the same.
        logins.end(carried(exchange.request()), "logout");
        keepsake.withdraw(exchange);
        slots.vacate(exchange.request());
        if (ended != null) {
            SessionIds.renew(exchange, ended);
        }
    }

    @Override
    void strengthened(Identity identity) {
        HttpServletRequest request = exchange().request();
        HttpSession session = request.getSession();
        request.changeSessionId();
        long started = slots.stay(request).map(SessionSlots.Stay::startedAt).orElse(clock.millis());
        slots.save(
                session,
                new SessionSlots.Stay(
                        Objects.requireNonNull(identity.loginId()), started, clock.millis(), identity.remembered()));
    }

    /** Ends the login in a session that is about to be lost. */
    public void abandon(HttpSession session) {
        slots.stay(session).flatMap(stay -> logins.recent(stay.loginId())).ifPresent(this::endWithItsSession);
    }

    /** The request that this thread is serving, without which a session guard can sign nobody in. */
    public Exchange exchange() {
        return Exchange.current()
                .orElseThrow(() -> new IllegalStateException(
                        "The session guard '" + name() + "' signs users in only on a thread that serves a request."));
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
        exchange.visit().atEnd(() -> {
            // The app may have invalidated the session itself.
            if (slots.stay(exchange.request()).isEmpty()) {
                endWithItsSession(login);
            }
        });
        return login.identity(account, stay.remembered());
    }

    /** Without a keepsake nothing can use a login once its session is gone, and it should not be listed as a device. */
    private void endWithItsSession(Login login) {
        try {
            if (login.secrets().refresh() == null) {
                logins.end(logins.current(login.id()).stream().toList(), "session_ended");
            }
        } catch (ServiceUnavailableException ex) {
            logger.debug("A login whose session is gone is left to expire", ex);
        }
    }

    private Identity revive(Exchange exchange, Login login, Account account, boolean inItsOwnSession) {
        Identity identity = login.identity(account, true);
        Consumer<HttpSession> begin = session -> {
            enter(session, login.id(), true);
            events.publish(AuthEvent.Type.LOGIN, "remembered", login.user(), login.id());
        };
        logins.touch(login, Login::expiresAt);
        if (inItsOwnSession) {
            begin.accept(exchange.request().getSession());
        } else if (exchange.visit().isSessionless() || exchange.response().isCommitted()) {
            exchange.visit().onNewSession(credential, begin);
        } else {
            exchange.visit().markPersonal();
            SessionIds.renewInParallel(exchange, identity);
            begin.accept(exchange.request().getSession());
        }
        return identity;
    }

    /** The live logins that this browser holds under this guard. */
    private List<Login> carried(HttpServletRequest request) {
        Map<String, Login> byId = new LinkedHashMap<>();
        Stream.concat(
                        slots.stay(request).flatMap(stay -> logins.current(stay.loginId())).stream(),
                        keepsake.logins(request))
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

    private void enter(HttpSession session, String loginId, boolean remembered) {
        long idle = plan.idleTimeout().toSeconds();
        if (session.getMaxInactiveInterval() > 0 && session.getMaxInactiveInterval() < idle) {
            session.setMaxInactiveInterval(Math.toIntExact(idle));
        }
        slots.dropPending(session);
        slots.save(session, new SessionSlots.Stay(loginId, clock.millis(), clock.millis(), remembered));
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

    private AuthResult result(Identity identity) {
        return new AuthResult(identity.user(), null, null, plan.idleTimeout());
    }
}
