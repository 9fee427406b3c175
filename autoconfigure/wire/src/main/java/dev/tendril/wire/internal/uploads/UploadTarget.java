package dev.tendril.wire.internal.uploads;

import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.ComponentType;
import dev.tendril.wire.internal.json.Trees;
import dev.tendril.wire.internal.state.StateType;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A place in a component's state that takes files.
 *
 * @param list whether it is a list or set of uploads
 */
record UploadTarget(String path, boolean list) {

    static UploadTarget of(ComponentType type, @Nullable Object named) {
        String path = String.valueOf(named);
        StateType at = type.state();
        for (String key : path.split("\\.", StateType.MAX_DEPTH)) {
            StateType.Slot slot = at.slot(key);
            if (slot == null) {
                throw Refusal.malformed(type + " has no property " + Refusal.quote(path) + ".");
            }
            if (slot.locked()) {
                throw Refusal.forbidden(type + " does not let the browser change " + Refusal.quote(path) + ".");
            }
            at = slot.type();
        }
        StateType.Slot item = Collection.class.isAssignableFrom(at.javaType()) ? at.slot("0") : null;
        if (!((item == null ? at : item.type()) instanceof UploadType)) {
            throw Refusal.malformed(type + " takes no files for " + Refusal.quote(path)
                    + ". Declare it as an Upload, or a list of those.");
        }
        return new UploadTarget(path, item != null);
    }

    /** The references that it holds now. */
    List<String> references(ComponentInstance instance) {
        List<String> keys = List.of(path.split("\\.", -1));
        Object tree = Trees.get(instance.state().tree(keys.get(0)), keys.subList(1, keys.size()));
        return tree instanceof String one ? List.of(one) : Trees.strings(tree);
    }

    /** Sets it as an update from the browser would, so that hooks and validation run. */
    void set(ComponentInstance instance, List<String> references) {
        Map<String, @Nullable Object> update = Trees.map(null);
        update.put(path, list ? references : references.stream().findFirst().orElse(null));
        instance.pipeline().applyUpdates(instance, update);
    }
}
