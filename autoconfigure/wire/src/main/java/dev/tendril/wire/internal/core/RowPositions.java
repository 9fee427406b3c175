package dev.tendril.wire.internal.core;

import dev.tendril.wire.internal.json.Trees;
import dev.tendril.wire.internal.state.ObjectType;
import dev.tendril.wire.internal.state.Property;
import dev.tendril.wire.internal.state.StateType;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Notes which rows the indexes in some paths stand for, and later says where those rows are. */
final class RowPositions {

    private final StateType type;
    private final @Nullable Object value;
    private final @Nullable Object[] rows;
    private final Map<String, RowPositions> children = new HashMap<>(2);
    private int @Nullable [] moves;
    private @Nullable Object[] rowsNow = {};

    RowPositions(StateType type, @Nullable Object value) {
        this.type = type;
        this.value = value;
        this.rows = rowsOf(value);
    }

    /** Notes the lists along a path, and says whether there are any. */
    boolean note(List<String> keys) {
        StateType.Slot slot = keys.isEmpty() ? null : type.slot(keys.get(0));
        if (slot == null) {
            return false;
        }
        RowPositions child =
                children.computeIfAbsent(keys.get(0), key -> new RowPositions(slot.type(), childOf(value, rows, key)));
        return child.note(keys.subList(1, keys.size())) || value instanceof Collection;
    }

    /** The path as it is in the value of now, or null if its row is gone. After this, note nothing more here. */
    @Nullable
    List<String> follow(List<String> keys, @Nullable Object now) {
        RowPositions child = keys.isEmpty() ? null : children.get(keys.get(0));
        if (child == null) {
            return keys;
        }
        String key = keys.get(0);
        int index = Trees.index(key);
        if (index >= 0 && index < rows.length) {
            if (moves == null) {
                rowsNow = rowsOf(now);
                moves = RowMoves.between(rows, rowsNow);
            }
            if (moves[index] < 0) {
                return null;
            }
            key = Integer.toString(moves[index]);
        }
        List<String> rest = child.follow(keys.subList(1, keys.size()), childOf(now, rowsNow, key));
        return rest == null
                ? null
                : Stream.concat(Stream.of(key), rest.stream()).toList();
    }

    private @Nullable Object childOf(@Nullable Object parent, @Nullable Object[] items, String key) {
        if (parent instanceof Collection) {
            return Trees.child(Arrays.asList(items), key);
        }
        if (parent instanceof Map<?, ?> entries) {
            for (Map.Entry<?, ?> entry : entries.entrySet()) {
                if (key.equals(String.valueOf(entry.getKey()))) {
                    return entry.getValue();
                }
            }
        }
        Property property =
                type instanceof ObjectType object ? object.properties().get(key) : null;
        return property == null || parent == null ? null : property.getter().apply(parent);
    }

    private static @Nullable Object[] rowsOf(@Nullable Object value) {
        return value instanceof Collection<?> items ? items.toArray() : new Object[0];
    }
}
