package dev.tendril.auth.internal.provider;

import dev.tendril.auth.AuthUser;
import dev.tendril.auth.internal.BulkSource;
import dev.tendril.auth.internal.FreshCache;
import dev.tendril.auth.internal.Tenancy;
import dev.tendril.auth.provider.Account;
import dev.tendril.auth.provider.UserProvider;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ServiceUnavailableException;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.security.core.AuthenticationException;
import org.springframework.transaction.TransactionException;
import org.springframework.util.Assert;
import org.springframework.util.function.SingletonSupplier;

/** A provider under its name. Accounts that are read by key are kept for the revocation delay. */
public final class Users {

    private static final int MAX_KEY_LENGTH = 200;

    private final String name;
    private final SingletonSupplier<UserProvider> provider;
    private final boolean upgrades;
    private final FreshCache<Account> cache;
    private final Tenancy tenancy;

    Users(
            String name,
            Supplier<UserProvider> provider,
            boolean upgrades,
            Caching caching,
            @Nullable BulkSource<Account> bulk) {
        this.name = name;
        this.provider = SingletonSupplier.of(provider);
        this.upgrades = upgrades;
        this.tenancy = caching.tenancy();
        this.cache = new FreshCache<>(
                caching.maxAge(), caching.clock(), bulk == null ? null : ids -> allEnabled(bulk, ids), tenancy::scope);
    }

    /** The provider's name as the current tenant's entries have it. */
    public String storedName() {
        return tenancy.storedName(name);
    }

    /** What a new login or key is bound to, if anything. */
    public @Nullable String target() {
        return tenancy.target();
    }

    /** Whether a credential that is bound to this target works on this thread. One with none works anywhere. */
    public boolean isAt(@Nullable String bound) {
        String target = bound == null ? null : target();
        return target == null || target.equals(bound);
    }

    /** What to count an account's failures under. Tenants that a data source keeps apart are apart here too. */
    public String subject(String account) {
        return storedName()
                + account
                + Objects.requireNonNullElse(tenancy.scope(), List.<Optional<Object>>of()).stream()
                        .flatMap(Optional::stream)
                        .map(key -> " " + key)
                        .collect(Collectors.joining());
    }

    public String name() {
        return name;
    }

    public UserProvider provider() {
        return provider.obtain();
    }

    public boolean upgradesPasswords() {
        return upgrades;
    }

    /** What a user's entries are stored under. */
    public String owner(Object userId) {
        String key = userId.toString();
        Assert.isTrue(key.length() <= MAX_KEY_LENGTH, "A user's key may have at most 200 characters");
        return storedName() + ":" + key;
    }

    /** The key as the provider spells it, which a caller's may not, as with a UUID in capitals. */
    public String key(Object userId) {
        return load(userId.toString())
                .map(account -> account.user().id())
                .orElse(userId)
                .toString();
    }

    /** An enabled account, as it was at most the revocation delay ago. */
    public Optional<Account> recent(String id) {
        return cache.get(id, this::enabled);
    }

    /**
     * The same, for a key that a credential was stored under. An account that has another key is not the credential's,
     * whatever the provider finds: revoking that account's logins would miss it.
     */
    public Optional<Account> holder(String key) {
        return recent(key).filter(account -> account.user().id().toString().equals(key));
    }

    /** An enabled account, as it is now. */
    public Optional<Account> current(String id) {
        return cache.reload(id, this::enabled);
    }

    public Optional<Account> findByLogin(List<String> fields, String login) {
        // No login has control characters, and PostgreSQL refuses even to look for a NUL.
        return login.chars().anyMatch(Character::isISOControl)
                ? Optional.empty()
                : lookUp(() -> provider().findByLogin(fields, login));
    }

    /** The same, or the account that a login with no safe key is probably for, whose own password must then be checked. */
    public Optional<Account> findForPassword(List<String> fields, String login) {
        return provider() instanceof UserDetailsProvider service
                        && login.chars().noneMatch(Character::isISOControl)
                ? lookUp(() -> service.findForPassword(login))
                : findByLogin(fields, login);
    }

    /** The key under which to look for what must be withdrawn or demanded, where a likely one is better than none. */
    public String likelyKey(Object userId) {
        String id = userId.toString();
        return (provider() instanceof UserDetailsProvider service ? lookUp(() -> service.loadLikely(id)) : load(id))
                .map(account -> account.user().id())
                .orElse(userId)
                .toString();
    }

    private Optional<Account> enabled(String id) {
        return load(id).filter(Account::enabled);
    }

    /** Any failure but an outage is left to the single read that follows, so that one user's bad row fails nobody else. */
    private Map<String, Account> allEnabled(BulkSource<Account> source, List<String> ids) {
        Map<String, Account> accounts = new HashMap<>();
        try {
            source.findAll(ids).forEach((id, account) -> {
                if (account.enabled()) {
                    accounts.put(id, named(account));
                }
            });
        } catch (DataAccessResourceFailureException down) {
            throw unavailable(down);
        } catch (RuntimeException ex) {
            return Map.of();
        }
        return accounts;
    }

    private Optional<Account> load(String id) {
        return lookUp(() -> provider().findById(id));
    }

    private Optional<Account> lookUp(Supplier<Optional<Account>> lookup) {
        return ask(lookup).map(this::named);
    }

    /** Turns the provider's outage into a 503. */
    <T> T ask(Supplier<T> question) {
        try {
            return question.get();
        } catch (DataAccessException | TransactionException | AuthenticationException ex) {
            throw unavailable(ex);
        }
    }

    private static AppException unavailable(RuntimeException cause) {
        return new ServiceUnavailableException("Users cannot be looked up at the moment. Try again shortly.", cause)
                .code("auth_unavailable");
    }

    private Account named(Account account) {
        Account named = Account.of(account.user().withProvider(name), account.passwordHash())
                .withEnabled(account.enabled());
        return account.principal() instanceof AuthUser ? named : named.withPrincipal(account.principal());
    }

    /** How long, and for whom, accounts are kept. */
    public record Caching(Duration maxAge, Clock clock, Tenancy tenancy) {}
}
