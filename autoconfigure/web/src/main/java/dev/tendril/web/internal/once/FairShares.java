package dev.tendril.web.internal.once;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds items up to a total weight. An owner or network over its share loses its own oldest. Not thread-safe. */
final class FairShares<T> {

    private final Holding<T> all = new Holding<>();
    private final Map<Object, Holding<T>> holders = new HashMap<>();
    private final long capacity;
    private final Consumer<T> evicted;

    FairShares(long capacity, Consumer<T> evicted) {
        this.capacity = capacity;
        this.evicted = evicted;
    }

    void add(T item, Object owner, Object network, int weight) {
        Charge charge = new Charge(owner, network, weight);
        Holding<T> owners = holders.computeIfAbsent(owner, key -> new Holding<>());
        Holding<T> networks = holders.computeIfAbsent(network, key -> new Holding<>());
        owners.put(item, charge);
        networks.put(item, charge);
        all.put(item, charge);
        trim(owners, capacity / ReplyStore.OWNER_SHARES);
        trim(networks, capacity / ReplyStore.NETWORK_SHARES);
        trim(all, capacity);
    }

    void remove(T item) {
        Charge charge = all.take(item);
        if (charge != null) {
            release(charge.owner(), item);
            release(charge.network(), item);
        }
    }

    @Nullable
    T oldest() {
        return all.items.isEmpty() ? null : all.oldest();
    }

    private void release(Object holder, T item) {
        holders.computeIfPresent(holder, (key, holding) -> {
            holding.take(item);
            return holding.items.isEmpty() ? null : holding;
        });
    }

    private void trim(Holding<T> holding, long share) {
        while (holding.weight > share) {
            T oldest = holding.oldest();
            remove(oldest);
            evicted.accept(oldest);
        }
    }

    private record Charge(Object owner, Object network, int weight) {}

    private static final class Holding<T> {

        private final Map<T, Charge> items = new LinkedHashMap<>(2);
        private long weight;

        void put(T item, Charge charge) {
            items.put(item, charge);
            weight += charge.weight();
        }

        @Nullable
        Charge take(T item) {
            Charge charge = items.remove(item);
            weight -= charge == null ? 0 : charge.weight();
            return charge;
        }

        T oldest() {
            return items.keySet().iterator().next();
        }
    }
}
