package dev.tendril.auth.internal.guard;

import dev.tendril.auth.AuthEvent;
import dev.tendril.auth.internal.Events;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.provider.Aliases;
import dev.tendril.auth.internal.provider.Users;
import dev.tendril.auth.internal.settings.GuardPlan;
import dev.tendril.auth.internal.store.Shelf;
import dev.tendril.auth.internal.store.Transactions;
import dev.tendril.auth.internal.token.OpaqueToken;
import dev.tendril.auth.provider.Account;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.Assert;

/** The logins that one guard makes, and those of its provider that it may end. */
public final class Logins {

    /** A login's last use is written at most this often. */
    static final Duration TOUCH_INTERVAL = Duration.ofMinutes(1);

    private static final int MAX_AGENT = 255;
    private static final Comparator<Login> LATEST_FIRST = Comparator.comparingLong(Login::usedAt)
            .thenComparingLong(Login::createdAt)
            .reversed();

    private final String guard;
    private final Duration longest;
    private final Users users;
    private final Aliases aliases;
    private final Shelf<Login> shelf;
    private final Events events;
    private final int maxPerUser;
    private final Clock clock;

    public Logins(
            GuardPlan plan,
            Users users,
            Aliases aliases,
            Shelf<Login> shelf,
            Events events,
            int maxPerUser,
            Clock clock) {
        this.guard = plan.name();
        this.longest = plan.absoluteTimeout();
        this.aliases = aliases;
        this.users = users;
        this.shelf = shelf;
        this.events = events;
        this.maxPerUser = maxPerUser;
        this.clock = clock;
    }

    public Login open(String id, Account account, Opening opening, long expiresAt, Login.Secrets secrets) {
        long now = clock.millis();
        String user = account.user().id().toString();
        String owner = users.owner(user);
        if (shelf.count(owner) >= maxPerUser) {
            end(of(user).stream().skip(maxPerUser - 1L).toList(), "too_many_logins");
        }
        Login login = new Login(
                id,
                guard,
                users.storedName(),
                user,
                events.address().orElse(""),
                agent(),
                now,
                now,
                expiresAt,
                opening.password() ? now : 0,
                opening.secondFactor() ? now : 0,
                secrets,
                users.target());
        aliases.noteLogin(user, Math.max(expiresAt, now + longest.toMillis()));
        Assert.state(shelf.add(login), "The store refused a new login");
        LoginsInTransaction.current().ifPresent(own -> own.opened().add(id));
        events.publish(AuthEvent.Type.LOGIN, opening.reason(), user, id);
        return login;
    }

    /** This guard's login, as it was at most the revocation delay ago. */
    public Optional<Login> recent(String id) {
        return OpaqueToken.isId(id) ? shelf.recent(id).filter(this::isOwn) : Optional.empty();
    }

    public Optional<Login> current(String id) {
        return OpaqueToken.isId(id) ? shelf.current(id).filter(this::isOwn) : Optional.empty();
    }

    public Optional<Login> update(String id, Function<Login, Optional<Login>> change) {
        return shelf.update(id, login -> isOwn(login) ? change.apply(login.boundTo(users.target())) : Optional.empty());
    }

    /** Notes a use, if the last one was a while ago or the login has yet to be bound to a target. The caller's transaction is left alone, as it may be read-only. */
    public void touch(Login login, ToLongFunction<Login> expiry) {
        long now = clock.millis();
        Predicate<Login> due = each -> now - each.usedAt() >= TOUCH_INTERVAL.toMillis();
        boolean unbound = login.target() == null && users.target() != null;
        if ((unbound || due.test(login)) && !TransactionSynchronizationManager.isActualTransactionActive()) {
            update(
                    login.id(),
                    stored -> Optional.of(stored)
                            .filter(each -> unbound || due.test(each))
                            .map(each -> each.used(now, expiry.applyAsLong(each), each.secrets())));
        }
    }

    /** A user's logins under any guard, the most recently used first. */
    public List<Login> of(String userId) {
        return shelf.list(users.owner(userId)).stream()
                .filter(login -> users.isAt(login.target()))
                .sorted(LATEST_FIRST)
                .toList();
    }

    /** All that a revocation of the user's logins must end, including those under the account's other keys and at any target. */
    public List<Login> ofAccount(String key) {
        return Stream.concat(Stream.of(key), aliases.withLogins(key).stream())
                .flatMap(each -> shelf.list(users.owner(each)).stream())
                .toList();
    }

    public void end(List<Login> logins, String reason) {
        shelf.remove(logins);
        logins.forEach(login -> events.publish(AuthEvent.Type.REVOCATION, reason, login.user(), login.id()));
    }

    /** Until the caller's transaction commits a new password, others can still sign in with the old one. This ends those too. */
    void endLatecomers(String key, Collection<String> kept, String reason) {
        LoginsInTransaction.current().ifPresent(own -> {
            own.kept().addAll(kept);
            Transactions.afterWriting(() -> end(
                    ofAccount(key).stream()
                            .filter(login -> login.passwordAt() != 0
                                    && !kept.contains(login.id())
                                    && !own.opened().contains(login.id()))
                            .toList(),
                    reason));
        });
    }

    /** The provider counts too, or pointing a guard at another table would hand its logins to other people. */
    private boolean isOwn(Login login) {
        return login.guard().equals(guard) && login.provider().equals(users.storedName()) && users.isAt(login.target());
    }

    private static String agent() {
        String agent = Exchange.current()
                .map(exchange -> exchange.request().getHeader(HttpHeaders.USER_AGENT))
                .orElse("");
        return agent.substring(0, Math.min(agent.length(), MAX_AGENT)).replaceAll("\\p{Cc}", " ");
    }
}
