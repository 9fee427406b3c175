package dev.tendril.wire.internal.state;

import dev.tendril.wire.internal.json.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the values of one component share while they are read, so that a type can load all of its own at once. */
public final class ReadScope {

    private final Map<StateType, Object> loaded = new HashMap<>();
    private final StateType rootType;
    private final @Nullable Object root;

    public ReadScope(StateType rootType, @Nullable Object root) {
        this.rootType = rootType;
        this.root = root;
    }

    /** What a type makes of all of its trees in this scope. The loader runs once. */
    @SuppressWarnings("unchecked")
    public <T> T loaded(StateType type, Function<List<Object>, T> loader) {
        return (T) loaded.computeIfAbsent(type, key -> {
            List<Object> trees = new ArrayList<>();
            collect(type, rootType, root, trees);
            return loader.apply(trees);
        });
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
