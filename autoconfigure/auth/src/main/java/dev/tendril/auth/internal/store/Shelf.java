package dev.tendril.auth.internal.store;

import dev.tendril.auth.internal.FreshCache;
import dev.tendril.auth.internal.Tenancy;
import dev.tendril.auth.store.AuthStore;
import dev.tendril.auth.store.StoredEntry;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ConflictException;
import dev.tendril.web.error.ServiceUnavailableException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.Assert;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The live entries of one kind, as records. Any failure of the store becomes a 503. */
public final class Shelf<T extends Stored> {

    private static final int FORMAT = 1;
    private static final int MAX_TRIES = 50;
    private static final JsonMapper JSON = JsonMapper.builder().build();

    private final AuthStore store;
    private final String kind;
    private final Class<T> type;
    private final Clock clock;
    private final FreshCache<T> cache;
    private final HeldChanges<T> held;
    private final Lock claims = new ReentrantLock();

    public Shelf(AuthStore store, String kind, Class<T> type, Duration maxAge, Clock clock, Tenancy tenancy) {
        this.store = store;
        this.kind = kind;
        this.type = type;
        this.clock = clock;
        this.cache = new FreshCache<>(
                maxAge,
                clock,
                store instanceof JdbcAuthStore table ? ids -> loadAll(table, ids) : null,
                tenancy::scope);
        this.held = new HeldChanges<>(tenancy, this::commit);
    }

    /** As it was at most the revocation delay ago. */
    public Optional<T> recent(String id) {
        held.retryIfDue();
        Optional<T> value = held.effectOn(id).apply(cache.get(id, this::load));
        // Another node may just have extended it.
        return value.isEmpty() || isLive(value.get()) ? value : current(id);
    }

    public Optional<T> current(String id) {
        held.retryIfDue();
        return held.effectOn(id).apply(cache.reload(id, this::load));
    }

    public List<T> list(String owner) {
        Map<String, Optional<T>> values = new LinkedHashMap<>();
        held.addedFor(owner).forEach(id -> values.put(id, Optional.empty()));
        ask(() -> store.list(kind, owner)).forEach(entry -> values.put(entry.id(), Optional.of(read(entry))));
        return values.entrySet().stream()
                .flatMap(each -> held.effectOn(each.getKey()).apply(each.getValue()).stream())
                .filter(this::isLive)
                .toList();
    }

    /** Nothing if the store cannot list them. */
    public Optional<List<String>> owners(String prefix) {
        try {
            return Optional.of(store.owners(kind, prefix));
        } catch (UnsupportedOperationException cannot) {
            return Optional.empty();
        } catch (RuntimeException ex) {
            throw unavailable(ex);
        }
    }

    public long count(String owner) {
        return ask(() -> store.count(kind, owner));
    }

    /** In a read-only transaction, the entry is written as that ends. */
    public boolean add(T value) {
        if (joinsTransaction() && Transactions.isReadOnly()) {
            return ask(() -> {
                held.add(value);
                return true;
            });
        }
        return ask(() -> store.add(write(value, 0)));
    }

    /**
     * Changes an entry atomically, trying again while others get in between.
     *
     * @param change gives the new value, or nothing to leave the entry alone
     * @return the new value, if there is one
     */
    public Optional<T> update(String id, Function<T, Optional<T>> change) {
        for (int i = 0; i < MAX_TRIES; i++) {
            UnaryOperator<Optional<T>> effect = held.effectOn(id);
            Optional<StoredEntry> entry = entry(id);
            Optional<T> changed = entry.flatMap(stored -> effect.apply(Optional.of(read(stored))))
                    .filter(this::isLive)
                    .flatMap(change);
            if (changed.isEmpty()
                    || ask(() -> store.replace(
                            write(changed.get(), entry.orElseThrow().revision() + 1)))) {
                evict(List.of(id));
                return changed;
            }
        }
        throw new ConflictException("Other requests are changing the same credentials. Try again.");
    }

    /**
     * Uses up part of an entry, such as a code, for good: a rollback does not bring it back. Says whether it did.
     *
     * @param use gives the value without that part, or nothing if it does not have it
     * @param repeat takes from any later value what the use took, given the values before and after the use
     */
    public boolean spend(String id, Function<T, Optional<T>> use, BiFunction<T, T, UnaryOperator<T>> repeat) {
        AtomicReference<Optional<T>> seen = new AtomicReference<>(Optional.empty());
        Function<T, Optional<T>> noting = value -> {
            seen.set(Optional.of(value));
            return use.apply(value);
        };
        boolean joins = joinsTransaction();
        UnaryOperator<Optional<T>> earlier = held.effectOn(id);
        Optional<T> after = joins && Transactions.isReadOnly() ? current(id).flatMap(noting) : update(id, noting);
        if (after.isEmpty()) {
            return false;
        }
        Optional<T> before = earlier.apply(Objects.requireNonNull(seen.get()));
        claims.lock();
        try {
            // The update may have waited for a transaction that used the same code and then rolled back.
            if (held.effectOn(id).apply(before).flatMap(use).isEmpty()) {
                return false;
            }
            if (joins) {
                UnaryOperator<T> again = repeat.apply(before.orElseThrow(), after.get());
                withdraw(id, stored -> stored.map(again));
            }
            return true;
        } finally {
            claims.unlock();
        }
    }

    /** A removal stands even if the caller's transaction rolls back, as it does after a replayed refresh token. */
    public void remove(List<T> values) {
        if (values.isEmpty()) {
            return;
        }
        boolean joins = joinsTransaction();
        try {
            if (joins) {
                values.forEach(value -> withdraw(value.id(), stored -> Optional.empty()));
            }
            // A transaction that can write does, so that a crash straight after its commit loses nothing.
            if (!joins || (Transactions.isOpen() && !Transactions.isReadOnly())) {
                ask(() -> {
                    store.remove(values.stream().map(value -> write(value, 0)).toList());
                    return true;
                });
            }
        } finally {
            evict(values.stream().map(Stored::id).toList());
        }
    }

    /** Adds an entry, or puts it in place of one that has expired or may give way. Says whether it did. */
    public boolean put(T value, Predicate<T> givesWay) {
        Optional<StoredEntry> old = entry(value.id());
        if (old.isEmpty()) {
            return add(value);
        }
        boolean free = old.map(this::read)
                .filter(this::isLive)
                .filter(givesWay.negate())
                .isEmpty();
        return free && ask(() -> store.replace(write(value, old.get().revision() + 1)));
    }

    private boolean joinsTransaction() {
        return store instanceof JdbcAuthStore && TransactionSynchronizationManager.isActualTransactionActive();
    }

    private void withdraw(String id, UnaryOperator<Optional<T>> effect) {
        ask(() -> {
            held.withdraw(id, effect);
            return true;
        });
    }

    private boolean commit(String id, UnaryOperator<Optional<T>> effect) {
        try {
            return ((JdbcAuthStore) store).commit(() -> {
                Optional<StoredEntry> entry = entry(id);
                Optional<T> stored = entry.map(this::read);
                Optional<T> wanted = effect.apply(stored);
                if (wanted.equals(stored)) {
                    return false;
                }
                if (wanted.isEmpty()) {
                    store.remove(List.of(entry.orElseThrow()));
                    return true;
                }
                boolean written = entry.isEmpty()
                        ? store.add(write(wanted.get(), 0))
                        : store.replace(write(wanted.get(), entry.get().revision() + 1));
                Assert.state(written, "Another request changed the entry");
                return true;
            });
        } finally {
            cache.evict(id);
        }
    }

    private void evict(List<String> ids) {
        ids.forEach(cache::evict);
        if (TransactionSynchronizationManager.isSynchronizationActive()) {
            // Until the transaction ends, other threads still read the old rows.
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public void afterCompletion(int status) {
                    ids.forEach(cache::evict);
                }
            });
        }
    }

    private Optional<T> load(String id) {
        return ask(() -> store.find(id)).flatMap(this::live);
    }

    private Optional<T> live(StoredEntry entry) {
        return entry.kind().equals(kind) ? Optional.of(read(entry)).filter(this::isLive) : Optional.empty();
    }

    /** An entry that cannot be read is left out, so that it fails only the requests that carry it. */
    private Map<String, T> loadAll(JdbcAuthStore source, List<String> ids) {
        Map<String, T> values = new HashMap<>();
        for (StoredEntry entry : ask(() -> source.findAll(ids))) {
            try {
                live(entry).ifPresent(value -> values.put(entry.id(), value));
            } catch (RuntimeException unreadable) {
                // It is read again alone, and fails then.
            }
        }
        return values;
    }

    private Optional<StoredEntry> entry(String id) {
        return ask(() -> store.find(id)).filter(entry -> entry.kind().equals(kind));
    }

    private boolean isLive(T value) {
        return value.expiresAt() == 0 || value.expiresAt() > clock.millis();
    }

    private T read(StoredEntry entry) {
        JsonNode data = JSON.readTree(entry.data());
        if (data.path("format").asInt(0) != FORMAT) {
            throw unavailable(
                    new IllegalStateException(entry + " is in a format that only a later release of Tendril reads"));
        }
        return JSON.treeToValue(data.path("value"), type);
    }

    private StoredEntry write(T value, long revision) {
        String data = "{\"format\":" + FORMAT + ",\"value\":" + JSON.writeValueAsString(value) + "}";
        Instant expiresAt = value.expiresAt() == 0 ? null : Instant.ofEpochMilli(value.expiresAt());
        return new StoredEntry(value.id(), kind, value.owner(), revision, expiresAt, data);
    }

    private static <R> R ask(Supplier<R> call) {
        try {
            return call.get();
        } catch (RuntimeException ex) {
            throw unavailable(ex);
        }
    }

    private static AppException unavailable(RuntimeException cause) {
        return new ServiceUnavailableException("Logins cannot be checked at the moment. Try again shortly.", cause)
                .code("auth_unavailable");
    }
}
