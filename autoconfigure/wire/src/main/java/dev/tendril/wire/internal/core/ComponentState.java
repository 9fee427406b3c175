package dev.tendril.wire.internal.core;

import dev.tendril.wire.WireComponent;
import dev.tendril.wire.WireErrors;
import dev.tendril.wire.internal.Limits;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.json.Trees;
import dev.tendril.wire.internal.state.CannotTravelException;
import dev.tendril.wire.internal.state.Property;
import dev.tendril.wire.internal.state.ReadScope;
import dev.tendril.wire.internal.state.Rejection;
import dev.tendril.wire.internal.state.StateType;
import dev.tendril.wire.internal.state.UnreadableException;
import dev.tendril.wire.internal.state.Updater;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** The properties of one component: restores them, changes them for the browser, and writes them out again. */
public final class ComponentState {

    private static final String REFUSED = "is not valid";

    private final WireErrors errors = new ErrorMessages(this::noteRows);
    private final List<Rejection> rejections = new ArrayList<>();
    private final ComponentType type;
    private final WireComponent component;
    private final Limits limits;
    private final ReadScope reads;
    private @Nullable Map<String, @Nullable Object> restored;

    /** The rows that errors belong to, if any does. */
    private @Nullable RowPositions rows;

    private boolean settled;

    ComponentState(ComponentType type, WireComponent component, Limits limits) {
        this.type = type;
        this.component = component;
        this.limits = limits;
        this.reads = new ReadScope(type.state(), null);
    }

    public WireErrors errors() {
        followRows();
        return errors;
    }

    /** The input that is still in the browser's fields because it did not fit its type. */
    public List<Rejection> rejections() {
        dropStaleRejections();
        return List.copyOf(rejections);
    }

    /** Rejected input goes when the component sets that value, or clears that error. */
    private void dropStaleRejections() {
        followRows();
        rejections.removeIf(rejection -> {
            Object now = Trees.get(tree(rejection.keys().get(0)), tail(rejection.keys()));
            if (!Objects.equals(now, rejection.kept())) {
                errors.clear(rejection.path());
            }
            return !errors.has(rejection.path());
        });
    }

    /** The component has made its changes, so a template may ask for errors without the rows being sought each time. */
    void settle() {
        dropStaleRejections();
        settled = true;
    }

    /** Moves errors and rejected input to where their rows now are, and drops those whose rows are gone. */
    void followRows() {
        RowPositions noted = rows;
        if (noted == null || settled) {
            return;
        }
        rows = null;
        Map<String, List<String>> messages = new LinkedHashMap<>(errors.asMap());
        List<Rejection> input = List.copyOf(rejections);
        errors.clear();
        rejections.clear();
        messages.forEach((path, texts) -> {
            List<String> keys = noted.follow(keysOf(path), component);
            if (keys != null) {
                texts.forEach(text -> errors.add(String.join(".", keys), text));
            }
        });
        for (Rejection each : input) {
            List<String> keys = noted.follow(each.keys(), component);
            if (keys != null) {
                rejections.add(new Rejection(keys, each.input(), each.kept(), each.message()));
            }
        }
    }

    private void noteRows(String path) {
        RowPositions noted = rows != null ? rows : new RowPositions(type.state(), component);
        if (noted.note(keysOf(path))) {
            rows = noted;
        }
    }

    private static List<String> keysOf(String path) {
        return List.of(path.split("\\.", -1));
    }

    /** At least how many bytes the state takes in a snapshot. */
    long weight() {
        return Trees.weight(encodeAll(component));
    }

    /** A property's value as a plain tree. */
    public @Nullable Object tree(String name) {
        return encode(type.property(name), component);
    }

    /** The Java value of what trees by property hold at a path. */
    public @Nullable Object valueAt(Map<String, @Nullable Object> trees, List<String> keys) {
        StateType at = type.state();
        for (String key : keys) {
            at = Objects.requireNonNull(at.slot(key)).type();
        }
        Object tree = Trees.get(trees, keys);
        return tree == null ? null : at.decode(tree, reads.over(at, tree));
    }

    public List<String> allExcept(String... names) {
        List<String> all = new ArrayList<>(type.state().properties().keySet());
        Arrays.stream(names).forEach(name -> all.remove(type.property(name).name()));
        return all;
    }

    public void reset(List<String> names) {
        WireComponent fresh = ComponentObject.of(type).target();
        for (String name : names) {
            Property property = type.property(name);
            property.setter().accept(component, property.getter().apply(fresh));
            errors.clear(name);
        }
    }

    public Set<String> changed() {
        Map<String, @Nullable Object> before =
                restored != null ? restored : encodeAll(ComponentObject.of(type).target());
        Set<String> changed = new LinkedHashSet<>();
        encodeAll(component).forEach((name, tree) -> {
            if (!Trees.identical(tree, before.get(name))) {
                changed.add(name);
            }
        });
        return changed;
    }

    /** Sets a property from untrusted input such as a link, and says whether that fitted. If not, nothing changes. */
    public boolean offer(String name, @Nullable Object input) {
        Map<String, @Nullable Object> update = Trees.map(null);
        update.put(name, input);
        Updater updater = updater();
        try {
            Map<String, @Nullable Object> after = updater.update(type.state(), update, this::tree, type::trims);
            if (updater.rejections().isEmpty()) {
                set(name, after.get(name), reads.over(type.state(), after));
            }
            return updater.rejections().isEmpty();
        } catch (Refusal | UnreadableException unfit) {
            return false;
        }
    }

    /** Puts back the values that rejected input stands in for, so that a snapshot's data fits its types. */
    static List<Rejection> withdrawRejections(Snapshot snapshot) {
        List<Rejection> found = new ArrayList<>();
        for (Object entry : Trees.list(snapshot.memo().get("rejected"))) {
            List<@Nullable Object> parts = Trees.list(entry);
            List<String> keys = Trees.strings(parts.get(0));
            found.add(
                    new Rejection(keys, Trees.get(snapshot.data(), keys), parts.get(1), String.valueOf(parts.get(2))));
            Trees.replace(snapshot.data(), keys, parts.get(1));
        }
        return found;
    }

    /** A property that the snapshot lacks keeps its initial value, and one that the class has lost is dropped. */
    void restore(Snapshot snapshot, List<Rejection> rejected) {
        Set<String> names = type.state().properties().keySet();
        ReadScope scope = reads.over(type.state(), snapshot.data());
        try {
            snapshot.data().forEach((name, tree) -> {
                if (names.contains(name)) {
                    set(name, tree, scope);
                }
            });
        } catch (UnreadableException ex) {
            throw Refusal.expired(type + " has changed since this page was made.");
        }
        restored = snapshot.data();
        rejected.stream().filter(each -> names.contains(each.keys().get(0))).forEach(rejections::add);
        Trees.map(snapshot.memo().get("errors"))
                .forEach((path, messages) -> Trees.strings(messages).forEach(message -> errors.add(path, message)));
    }

    List<Change> update(Map<String, @Nullable Object> sent) {
        Map<String, @Nullable Object> updates = withEarlierInput(sent);
        Map<String, @Nullable Object> before = Trees.map(null);
        Updater updater = updater();
        Map<String, @Nullable Object> after =
                updater.update(type.state(), updates, name -> before.computeIfAbsent(name, this::tree), type::trims);
        updater.paths().forEach(keys -> errors.clear(String.join(".", keys)));
        rejections.removeIf(earlier -> !errors.has(earlier.path()));
        updater.rejections().forEach(this::reject);
        Set<List<String>> unfit =
                updater.rejections().stream().map(Rejection::keys).collect(Collectors.toSet());
        List<Change> changes = updater.paths().stream()
                .filter(keys -> !unfit.contains(keys))
                .map(keys -> new Change(keys, before, after))
                .collect(Collectors.toCollection(ArrayList::new));
        ReadScope scope = reads.over(type.state(), after);
        for (String name : after.keySet()) {
            try {
                set(name, after.get(name), scope);
            } catch (UnreadableException refusedByConstructor) {
                changes.stream()
                        .filter(change -> change.keys().get(0).equals(name))
                        .forEach(this::reject);
                changes.removeIf(change -> change.keys().get(0).equals(name));
            }
        }
        // Each changed property is a new value, whose rows are those that the paths now stand for.
        rows = null;
        errors.asMap().keySet().forEach(this::noteRows);
        return changes;
    }

    /** The data of the next snapshot. The errors go into the memo. */
    Map<String, @Nullable Object> write(Map<String, @Nullable Object> memo) {
        Map<String, @Nullable Object> data = encodeAll(component);
        List<List<@Nullable Object>> rejected = new ArrayList<>();
        for (Rejection rejection : rejections()) {
            Trees.replace(data, rejection.keys(), rejection.input());
            rejected.add(Arrays.asList(rejection.keys(), rejection.kept(), rejection.message()));
        }
        memo.put("errors", errors.asMap());
        memo.compute("rejected", (key, old) -> rejected.isEmpty() ? null : rejected);
        return data;
    }

    /** What a record's constructor refused may fit once a sibling has changed, and the browser will not send it again. */
    private Map<String, @Nullable Object> withEarlierInput(Map<String, @Nullable Object> sent) {
        Map<String, @Nullable Object> updates = Trees.map(null);
        for (Rejection earlier : rejections()) {
            if (earlier.message().equals(REFUSED)
                    && sent.keySet().stream()
                            .anyMatch(path -> Trees.within(path, earlier.keys().get(0)))
                    && sent.keySet().stream().noneMatch(path -> Trees.overlap(path, earlier.path()))) {
                updates.put(earlier.path(), earlier.input());
            }
        }
        updates.putAll(sent);
        return updates;
    }

    private Updater updater() {
        Supplier<WireComponent> fresh =
                SingletonSupplier.of(() -> ComponentObject.of(type).target());
        return new Updater(type.toString(), limits).startingFrom(name -> encode(type.property(name), fresh.get()));
    }

    private void reject(Change change) {
        Object input = Trees.get(change.after(), change.keys());
        reject(new Rejection(change.keys(), input, Trees.get(change.before(), change.keys()), REFUSED));
    }

    private void reject(Rejection rejection) {
        rejections.add(rejection);
        errors.add(rejection.path(), rejection.message());
    }

    private void set(String name, @Nullable Object tree, ReadScope scope) {
        Property property = type.property(name);
        property.setter().accept(component, property.type().decode(tree, scope));
    }

    private Map<String, @Nullable Object> encodeAll(WireComponent owner) {
        Map<String, @Nullable Object> data = Trees.map(null);
        type.state().properties().forEach((name, property) -> data.put(name, encode(property, owner)));
        return data;
    }

    private @Nullable Object encode(Property property, WireComponent owner) {
        try {
            return property.type().encode(property.getter().apply(owner), 0);
        } catch (CannotTravelException ex) {
            throw ex.in("Property '" + property.name() + "' of component '" + type.name() + "'");
        }
    }

    private static List<String> tail(List<String> keys) {
        return keys.subList(1, keys.size());
    }
}
