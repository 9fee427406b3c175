package dev.tendril.orm;

import dev.tendril.orm.internal.EntityTypes;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/** The holders that one route fills. Their owners' distinct keys are numbered from 0, in the order met. */
final class Owners {

    final Route route;

    private final List<List<Object>> keys = new ArrayList<>();
    private final Map<Object, Integer> numbers = new HashMap<>();
    private final List<Holder<?>> holders;
    private final int[] numberOfHolder;

    private Owners(Route route, int most) {
        this.route = route;
        this.holders = new ArrayList<>(most);
        this.numberOfHolder = new int[most];
    }

    /** Sorts holders by route. One whose owner has no key or no type goes to {@code keyless}. */
    @SuppressWarnings("ReferenceEquality") // A relation has one instance of each route.
    static Collection<Owners> group(
            RelationModel relation, List<Holder<?>> holders, EntityTypes types, Consumer<Holder<?>> keyless) {
        IdentityHashMap<Route, Owners> byRoute = new IdentityHashMap<>(2);
        Owners current = null;
        for (Holder<?> holder : holders) {
            Route route = relation.routeOf(holder.owner(), types);
            if (route != null && (current == null || current.route != route)) {
                current = byRoute.computeIfAbsent(route, each -> new Owners(each, holders.size()));
            }
            if (route == null || current == null || !current.add(holder)) {
                keyless.accept(holder);
            }
        }
        return byRoute.values().stream()
                .filter(owners -> !owners.keys.isEmpty())
                .toList();
    }

    List<List<Object>> keys() {
        return keys;
    }

    /** The key with a number, as {@link Keys#of} makes it. */
    Object key(int number) {
        return Keys.of(keys.get(number));
    }

    /** The number of a key, given as {@link Keys#of} makes it; -1 if no owner has it. */
    int number(Object key) {
        return numbers.getOrDefault(key, -1);
    }

    /** Visits each holder, with the number of its owner's key. */
    void forEach(ObjIntConsumer<Holder<?>> action) {
        for (int i = 0; i < holders.size(); i++) {
            action.accept(holders.get(i), numberOfHolder[i]);
        }
    }

    private boolean add(Holder<?> holder) {
        List<Object> key = Keys.values(route.ownerKey(), holder.owner());
        if (key == null) {
            return false;
        }
        Object normal = Keys.of(key);
        Integer number = numbers.get(normal);
        if (number == null) {
            number = keys.size();
            numbers.put(normal, number);
            keys.add(key);
        }
        numberOfHolder[holders.size()] = number;
        holders.add(holder);
        return true;
    }
}
