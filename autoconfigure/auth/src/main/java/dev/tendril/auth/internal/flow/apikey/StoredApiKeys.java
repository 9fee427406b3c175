package dev.tendril.auth.internal.flow.apikey;

import dev.tendril.auth.ApiKeys;
import dev.tendril.auth.AuthEvent;
import dev.tendril.auth.AuthUser;
import dev.tendril.auth.internal.Events;
import dev.tendril.auth.internal.Hashes;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.RoleReach;
import dev.tendril.auth.internal.provider.Spelling;
import dev.tendril.auth.internal.provider.Users;
import dev.tendril.auth.internal.store.Shelf;
import dev.tendril.auth.internal.store.Transactions;
import dev.tendril.auth.internal.token.OpaqueToken;
import dev.tendril.auth.provider.Account;
import dev.tendril.web.error.ConflictException;
import dev.tendril.web.error.NotFoundException;
import dev.tendril.web.error.UnprocessableContentException;
import java.security.Key;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.Assert;

/** The API keys of one provider. */
public final class StoredApiKeys implements ApiKeys {

    public static final String EVERYTHING = "*";

    private static final int MAX_KEYS = 100;
    private static final int MAX_SCOPES = 100;
    private static final Pattern NAME = Pattern.compile("[^\\p{Cc}\\p{Cs}]{1,100}");
    private static final Pattern SCOPE = Pattern.compile("[!-~]{1,100}");
    private static final Duration LONGEST = Duration.ofDays(36_600);
    private static final long TOUCH_MILLIS = 60_000;

    private final String guard;
    private final Users users;
    private final Shelf<StoredKey> shelf;
    private final RoleReach rights;
    private final Events events;
    private final Clock clock;

    public StoredApiKeys(
            String guard, Users users, Shelf<StoredKey> shelf, RoleReach rights, Events events, Clock clock) {
        this.rights = rights;
        this.guard = guard;
        this.users = users;
        this.shelf = shelf;
        this.events = events;
        this.clock = clock;
    }

    @Override
    public Issued issue(Object userId, String name, Collection<String> scopes, @Nullable Duration lifetime) {
        require(NAME.matcher(name.strip()).matches(), "name", "The name must have 1 to 100 characters, on one line.");
        require(
                scopes.size() <= MAX_SCOPES && scopes.stream().allMatch(SCOPE.asMatchPredicate()),
                "scopes",
                "A key has up to 100 scopes, each of 1 to 100 ASCII characters with no spaces.");
        require(
                lifetime == null
                        || (lifetime.compareTo(Duration.ofSeconds(1)) >= 0 && lifetime.compareTo(LONGEST) <= 0),
                "expires_in",
                "A key lives from one second to 100 years.");
        String user = users.current(userId.toString())
                .orElseThrow(() -> new NotFoundException("There is no such user."))
                .user()
                .id()
                .toString();
        if (of(user).size() >= MAX_KEYS) {
            throw new ConflictException("A user may have 100 API keys. Revoke one first.").code("too_many_keys");
        }
        long now = clock.millis();
        OpaqueToken token = OpaqueToken.create(OpaqueToken.Kind.API_KEY, OpaqueToken.newId());
        StoredKey key = new StoredKey(
                token.id(),
                users.storedName(),
                user,
                name.strip(),
                scopes.stream().distinct().toList(),
                token.hash(),
                now,
                0,
                lifetime == null ? 0 : now + lifetime.toMillis(),
                users.target());
        Assert.state(shelf.add(key), "The store refused a new key");
        events.publish(AuthEvent.Type.CREDENTIAL_CHANGE, "api_key_issued", user, key.id());
        return new Issued(key.view(), token.text());
    }

    @Override
    public List<Key> list(Object userId) {
        return of(users.key(userId)).stream()
                .sorted(Comparator.comparingLong(StoredKey::createdAt).reversed())
                .map(StoredKey::view)
                .toList();
    }

    @Override
    public boolean revoke(Object userId, String keyId) {
        return Transactions.revokeNowOrAfterwards(() -> remove(userId, keyId));
    }

    private boolean remove(Object userId, String keyId) {
        List<StoredKey> found = shelf.list(users.owner(users.key(userId))).stream()
                .filter(key -> key.id().equals(keyId))
                .toList();
        shelf.remove(found);
        found.forEach(key -> events.publish(AuthEvent.Type.REVOCATION, "api_key", key.user(), key.id()));
        return !found.isEmpty();
    }

    /** The key's user, with only the rights that both they and the key have. */
    public Optional<Identity> identify(String secret) {
        return OpaqueToken.parse(OpaqueToken.Kind.API_KEY, secret)
                .flatMap(token -> shelf.recent(token.id())
                        .filter(key -> key.provider().equals(users.storedName())
                                && users.isAt(key.target())
                                && Hashes.same(token.hash(), key.hash())))
                .flatMap(key -> users.recent(key.user())
                        .filter(account -> belongsTo(key, account))
                        .map(account -> {
                            touch(key);
                            return identity(key, account);
                        }));
    }

    /**
     * A key that was stored under another spelling of its user's key moves to the right one, where it can be listed and
     * revoked. That waits for a request with no transaction, at whose end the removal would be repeated.
     */
    private boolean belongsTo(StoredKey key, Account account) {
        String user = account.user().id().toString();
        if (user.equals(key.user())) {
            return true;
        }
        boolean same = Spelling.plainest(user).equals(Spelling.plainest(key.user()));
        if (same && !TransactionSynchronizationManager.isSynchronizationActive()) {
            shelf.current(key.id())
                    .filter(stored -> !stored.user().equals(user))
                    .ifPresent(stored -> {
                        shelf.remove(List.of(stored));
                        shelf.add(stored.of(user));
                    });
        }
        return same;
    }

    private Identity identity(StoredKey key, Account account) {
        Predicate<String> granted =
                scope -> key.scopes().contains(EVERYTHING) || key.scopes().contains(scope);
        AuthUser whole = key.scopes().contains(EVERYTHING) ? account.user() : rights.widen(account.user());
        AuthUser user = whole.withRoles(whole.roles().stream()
                        .filter(role -> granted.test("role:" + role))
                        .toList())
                .withPermissions(whole.permissions().stream().filter(granted).toList());
        List<GrantedAuthority> scopes = AuthorityUtils.createAuthorityList(
                key.scopes().stream().map(scope -> Identity.SCOPE + scope).toList());
        return new Identity(
                guard, user, account.principal() instanceof AuthUser ? user : account.principal(), null, scopes, false);
    }

    private void touch(StoredKey key) {
        long now = clock.millis();
        Predicate<StoredKey> due =
                each -> now - each.usedAt() >= TOUCH_MILLIS || (each.target() == null && users.target() != null);
        if (due.test(key)) {
            shelf.update(
                    key.id(), stored -> Optional.of(stored).filter(due).map(each -> each.used(now, users.target())));
        }
    }

    private List<StoredKey> of(String user) {
        return shelf.list(users.owner(user)).stream()
                .filter(key -> users.isAt(key.target()))
                .toList();
    }

    private static void require(boolean valid, String field, String message) {
        if (!valid) {
            throw new UnprocessableContentException(message, Map.of(field, List.of(message)));
        }
    }
}
