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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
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
    }

    /** As it was at most the revocation delay ago. */
    public Optional<T> recent(String id) {
        Optional<T> value = cache.get(id, this::load);
        // Another node may just have extended it.
        return value.isEmpty() || isLive(value.get()) ? value : current(id);
    }

    public Optional<T> current(String id) {
        return cache.reload(id, this::load);
    }

    public List<T> list(String owner) {
        return ask(() -> store.list(kind, owner)).stream()
                .map(this::read)
                .filter(this::isLive)
                .toList();
    }

    public long count(String owner) {
        return ask(() -> store.count(kind, owner));
    }

    public boolean add(T value) {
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
            Optional<StoredEntry> entry = entry(id);
            Optional<T> changed = entry.map(this::read).filter(this::isLive).flatMap(change);
            if (changed.isEmpty()
                    || ask(() -> store.replace(
                            write(changed.get(), entry.orElseThrow().revision() + 1)))) {
                evict(List.of(id));
                return changed;
            }
        }
        throw new ConflictException("Other requests are changing the same credentials. Try again.");
    }

    public void remove(List<T> values) {
        if (values.isEmpty()) {
            return;
        }
        try {
            ask(() -> {
                store.remove(values.stream().map(value -> write(value, 0)).toList());
                return true;
            });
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
