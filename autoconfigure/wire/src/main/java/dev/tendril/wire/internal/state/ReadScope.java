package dev.tendril.wire.internal.state;

import dev.tendril.wire.internal.json.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the values of one component share while they are read, so that a type can load all of its own at once. */
public final class ReadScope {

    private final Map<StateType, Map<Object, Optional<Object>>> loaded;
    private final StateType rootType;
    private final @Nullable Object root;

    public ReadScope(StateType rootType, @Nullable Object root) {
        this(rootType, root, new HashMap<>());
    }

    private ReadScope(StateType rootType, @Nullable Object root, Map<StateType, Map<Object, Optional<Object>>> loaded) {
        this.rootType = rootType;
        this.root = root;
        this.loaded = loaded;
    }

    /** A scope for another tree, which shares what this one has loaded. */
    public ReadScope over(StateType type, @Nullable Object tree) {
        return new ReadScope(type, tree, loaded);
    }

    /** What a type has looked up so far, by key. It adds to this itself. */
    public Map<Object, Optional<Object>> loadedBy(StateType type) {
        return loaded.computeIfAbsent(type, key -> new HashMap<>());
    }

    /** Every tree of a type in this scope. */
    public List<Object> treesOf(StateType type) {
        List<Object> trees = new ArrayList<>();
        collect(type, rootType, root, trees);
        return trees;
    }

    private static void collect(StateType wanted, StateType type, @Nullable Object tree, List<Object> found) {
        if (tree != null && type.equals(wanted)) {
            found.add(tree);
            return;
        }
        Trees.forEachChild(tree, (key, child) -> {
            StateType.Slot slot = type.slot(key);
            if (slot != null) {
                collect(wanted, slot.type(), child, found);
            }
        });
    }
}
