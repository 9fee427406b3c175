package dev.tendril.wire.internal.state;

import dev.tendril.wire.internal.Allowance;
import dev.tendril.wire.internal.Limits;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.json.Trees;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Applies the browser's values to trees, and refuses whatever the declared types do not allow. Use it once. */
public final class Updater {

    private static final String REMOVE = "__rm__";
    /** Holds a removed item's place, since later indexes refer to the list before any removal. */
    private static final Object HOLE = new Object();

    private final List<Rejection> rejections = new ArrayList<>();
    private final List<List<String>> paths = new ArrayList<>();
    private final Set<List<@Nullable Object>> listsWithHoles = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Deque<String> keys = new ArrayDeque<>();
    private final String subject;
    private final Limits limits;
    private Allowance allowance = Allowance.unlimited();
    private Function<String, @Nullable Object> initial = name -> null;
    private boolean trim;
    private int padding;

    /** The subject starts each refusal, as in "Component 'counter'". */
    public Updater(String subject, Limits limits) {
        this.subject = subject;
        this.limits = limits;
    }

    /** Counts the values that this builds. */
    public Updater spending(Allowance values) {
        this.allowance = values;
        return this;
    }

    /** Gives the trees of a new component, which tell the properties that are never null. */
    public Updater startingFrom(Function<String, @Nullable Object> trees) {
        this.initial = trees;
        return this;
    }

    /**
     * Applies updates by dotted path, in order.
     *
     * @param current gives a property's tree, which is left as it is
     * @param trims says whether to trim the text of a property
     * @return the new tree of each property that was touched
     */
    public Map<String, @Nullable Object> update(
            ObjectType state,
            Map<String, @Nullable Object> updates,
            Function<String, @Nullable Object> current,
            Predicate<String> trims) {
        Map<String, @Nullable Object> before = new LinkedHashMap<>();
        Map<String, @Nullable Object> after = new LinkedHashMap<>();
        updates.forEach((path, input) -> {
            try {
                List<String> segments = List.of(path.split("\\.", limits.pathDepth() + 1));
                if (segments.size() > limits.pathDepth()) {
                    throw Refusal.overLimit("A property path", limits.pathDepth() + " levels", "path-depth");
                }
                String name = segments.get(0);
                if (state.slot(name) != null && !before.containsKey(name)) {
                    before.put(name, current.apply(name));
                    after.put(name, Trees.copy(before.get(name)));
                }
                trim = trims.test(name);
                descend(state, after, segments, input);
            } catch (Refusal refusal) {
                throw refusal.causedBy(List.of(path));
            }
        });
        listsWithHoles.forEach(list -> list.removeIf(item -> item == HOLE));
        try {
            checkLocks(state, before, after);
        } catch (Refusal refusal) {
            throw refusal.causedBy(updates.keySet().stream()
                    .filter(path -> Trees.within(path, keys.getFirst()))
                    .toList());
        }
        return after;
    }

    /** The tree of a value on its own, such as an action's argument. */
    public @Nullable Object convert(StateType type, @Nullable Object input) {
        return assign(type, input, null);
    }

    /** The input that did not fit its type. */
    public List<Rejection> rejections() {
        return rejections;
    }

    /** The path of each update, with map keys as their maps write them. */
    public List<List<String>> paths() {
        return paths;
    }

    private void descend(StateType type, Object container, List<String> segments, @Nullable Object input) {
        int taken = type instanceof MapType map ? keyLength(map, Trees.map(container), segments) : 1;
        if (segments.subList(0, taken).contains("__proto__")) {
            throw undeclared(type, "__proto__");
        }
        String key = keyIn(type, String.join(".", segments.subList(0, taken)));
        StateType.Slot slot = slotOf(type, key);
        keys.addLast(key);
        if (slot.locked()) {
            throw locked();
        }
        Object current = Trees.child(container, key);
        if (taken < segments.size()) {
            Object child = current == null || current == HOLE ? filled(slot.type(), empty(slot.type())) : current;
            put(type, container, key, child);
            descend(slot.type(), child, segments.subList(taken, segments.size()), input);
        } else {
            paths.add(List.copyOf(keys));
            List<String> path = paths.get(paths.size() - 1);
            rejections.removeIf(earlier -> Collections.indexOfSubList(earlier.keys(), path) == 0);
            if (REMOVE.equals(input) && !(type instanceof ObjectType)) {
                remove(container, key);
            } else if (REMOVE.equals(input) && path.size() > 1) {
                // A script has assigned an object without this member. A whole property is never removed.
                put(type, container, key, orEmpty(type, key, slot.type().blank(), null, current));
            } else {
                Object present = current == HOLE ? null : current;
                put(type, container, key, orEmpty(type, key, assign(slot.type(), input, present), input, present));
            }
        }
        keys.removeLast();
    }

    /** Dots in map keys are not escaped, so a key takes the rest of the path, or as much of it as names an entry. */
    private static int keyLength(MapType type, Map<String, @Nullable Object> entries, List<String> segments) {
        if (type.values() instanceof LeafType) {
            return segments.size();
        }
        int length = segments.size();
        while (length > 1 && !entries.containsKey(String.join(".", segments.subList(0, length)))) {
            length--;
        }
        return length;
    }

    private @Nullable Object assign(StateType type, @Nullable Object input, @Nullable Object current) {
        if (keys.size() > StateType.MAX_DEPTH / 2) {
            throw Refusal.malformed("A value nests deeper than " + StateType.MAX_DEPTH / 2 + " levels.");
        }
        allowance.spend(1);
        if (type instanceof LeafType leaf) {
            return assignLeaf(leaf, input, current);
        }
        if (input == null) {
            return null;
        }
        // A client that knows no better takes a box of a null list for a box on its own.
        if (type instanceof ListType && input instanceof Boolean) {
            return reject(input, current, "must be a list");
        }
        // A client makes an object where it sets an index of a null list, and may write an empty map as [].
        boolean fits = input instanceof Map
                || (input instanceof List<?> items && (type instanceof ListType || items.isEmpty()));
        if (!fits) {
            throw wrongShape(type instanceof ListType ? "a list" : "an object");
        }
        Object container = empty(type);
        if (type instanceof ObjectType object && current != null) {
            object.properties().values().stream()
                    .filter(property -> property.slot().locked())
                    .forEach(property -> put(type, container, property.name(), Trees.child(current, property.name())));
        }
        Trees.forEachChild(input, (written, child) -> {
            String key = keyIn(type, written);
            StateType.Slot slot = slotOf(type, key);
            keys.addLast(key);
            Object present = Trees.child(type instanceof ObjectType && slot.locked() ? container : current, key);
            if (slot.locked() && !Trees.same(present, child)) {
                throw locked();
            }
            put(type, container, key, slot.locked() ? present : assign(slot.type(), child, present));
            keys.removeLast();
        });
        return filled(type, container);
    }

    /** Gives an object's members that must not be null their empty values, or else their initial ones. */
    private Object filled(StateType type, Object container) {
        if (type instanceof ObjectType object) {
            Trees.map(container).replaceAll((name, tree) -> {
                keys.addLast(name);
                Object value = tree != null ? tree : orEmpty(type, name, null, null, object.initial(name));
                keys.removeLast();
                return value;
            });
        }
        return container;
    }

    /** The tree, unless it is null and the member must not be. */
    private @Nullable Object orEmpty(
            StateType owner, String name, @Nullable Object tree, @Nullable Object input, @Nullable Object current) {
        if (tree != null || !(owner instanceof ObjectType object)) {
            return tree;
        }
        Property member = Objects.requireNonNull(object.properties().get(name));
        if (!NullRule.forbidsNull(
                object, member, () -> object.isComponent() ? initial.apply(name) : object.initial(name))) {
            return null;
        }
        Object empty = NullRule.emptyOf(member.type());
        if (empty != null || current == null) {
            return empty;
        }
        if (member.type() instanceof ScalarType scalar) {
            return reject(input, current, scalar.expectation());
        }
        throw wrongShape("an object");
    }

    private @Nullable Object assignLeaf(LeafType type, @Nullable Object input, @Nullable Object current) {
        if (input instanceof Map || input instanceof List) {
            throw wrongShape("a single value");
        }
        try {
            return type.accept(trim && input instanceof String text ? text.strip() : input);
        } catch (IllegalArgumentException ex) {
            return reject(input, current == null ? type.blank() : current, String.valueOf(ex.getMessage()));
        }
    }

    private @Nullable Object reject(@Nullable Object input, @Nullable Object kept, String message) {
        if (rejections.size() >= Limits.MAX_REJECTIONS) {
            throw Refusal.malformed("More than " + Limits.MAX_REJECTIONS + " values do not fit their types.");
        }
        rejections.add(new Rejection(List.copyOf(keys), input, kept, message));
        return kept;
    }

    private void put(StateType type, Object container, String key, @Nullable Object value) {
        if (!(type instanceof ListType list)) {
            Trees.map(container).put(key, value);
            return;
        }
        List<@Nullable Object> items = Trees.list(container);
        int index = Trees.index(key);
        padding += Math.max(0, index - items.size());
        if (padding > limits.listGap()) {
            throw Refusal.overLimit("The gap before a list index", limits.listGap() + " items", "list-gap");
        }
        while (items.size() <= index) {
            items.add(list.element().blank());
        }
        items.set(index, value);
    }

    private void remove(Object container, String key) {
        if (!(container instanceof List)) {
            Trees.map(container).remove(key);
            return;
        }
        List<@Nullable Object> items = Trees.list(container);
        if (Trees.index(key) < items.size()) {
            items.set(Trees.index(key), HOLE);
            listsWithHoles.add(items);
        }
    }

    /** Removing or replacing a container must not get round a lock inside it. */
    private void checkLocks(StateType type, @Nullable Object before, @Nullable Object after) {
        Trees.forEachChild(before, (key, old) -> {
            StateType.Slot slot = type.slot(key);
            keys.addLast(key);
            if (slot != null && slot.locked() && !Objects.equals(old, Trees.child(after, key))) {
                throw locked();
            }
            if (slot != null && !slot.locked()) {
                checkLocks(slot.type(), old, Trees.child(after, key));
            }
            keys.removeLast();
        });
    }

    private Object empty(StateType type) {
        if (type instanceof ObjectType object) {
            Map<String, @Nullable Object> fresh = object.fresh();
            allowance.spend(Trees.count(fresh));
            return fresh;
        }
        return type instanceof ListType ? Trees.list(null) : Trees.map(null);
    }

    private String keyIn(StateType type, String written) {
        String key = type instanceof MapType map ? map.canonical(written) : written;
        if (key == null) {
            throw undeclared(type, written);
        }
        return key;
    }

    private StateType.Slot slotOf(StateType type, String key) {
        StateType.Slot slot = type.slot(key);
        if (slot == null) {
            throw undeclared(type, key);
        }
        return slot;
    }

    private String path() {
        return String.join(".", keys);
    }

    private Refusal undeclared(StateType type, String key) {
        String kind = type instanceof ObjectType ? " has no property " : " can have no entry ";
        return Refusal.malformed(subject + kind + Refusal.quote(keys.isEmpty() ? key : path() + "." + key) + ".");
    }

    private Refusal wrongShape(String wanted) {
        return Refusal.malformed(
                subject + " takes " + wanted + (keys.isEmpty() ? "" : " for " + Refusal.quote(path())) + ".");
    }

    private Refusal locked() {
        return Refusal.forbidden(subject + " does not let the browser change " + Refusal.quote(path()) + ".");
    }
}
