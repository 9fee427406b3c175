package dev.tendril.wire.internal.state;

import dev.tendril.wire.internal.json.Trees;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;

/** A list or a set. Both travel as an array, in order. */
record ListType(Class<?> javaType, StateType element) implements StateType {

    @Override
    public Object write(Object value, int depth) {
        Collection<?> items = (Collection<?>) value;
        List<@Nullable Object> tree = new ArrayList<>(items.size());
        for (Object item : items) {
            tree.add(element.encode(item, depth + 1));
        }
        return tree;
    }

    @Override
    public Object read(Object tree, ReadScope scope) {
        if (!(tree instanceof List<?> children)) {
            throw new UnreadableException(javaType, null);
        }
        List<@Nullable Object> items = new ArrayList<>(children.size());
        for (Object child : children) {
            try {
                Object item = element.decode(child, scope);
                if (item != null || !element.perishable()) {
                    items.add(item);
                }
            } catch (GoneException gone) {
                if (!element.readOnly()) {
                    throw gone;
                }
            }
        }
        if (javaType.isInstance(items)) {
            return items;
        }
        try {
            Collection<Object> collection =
                    CollectionFactory.createCollection(javaType, element.javaType(), items.size());
            collection.addAll(items);
            return collection;
        } catch (RuntimeException ex) {
            throw new UnreadableException(javaType, ex);
        }
    }

    @Override
    public @Nullable Slot slot(String key) {
        return Trees.index(key) < 0 ? null : new Slot(element, element.readOnly());
    }
}
