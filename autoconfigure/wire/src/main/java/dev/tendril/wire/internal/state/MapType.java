package dev.tendril.wire.internal.state;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;

/** A map with scalar keys. It travels as an object, in order. */
record MapType(Class<?> javaType, ScalarType keys, StateType values) implements StateType {

    @Override
    public Object write(Object value, int depth) {
        Map<String, @Nullable Object> tree = new LinkedHashMap<>();
        ((Map<?, ?>) value).forEach((key, child) -> {
            if (key == null) {
                throw new CannotTravelException("a map in it has a null key");
            }
            tree.put(wellFormed(keys.write(key, depth).toString()), values.encode(child, depth + 1));
        });
        return tree;
    }

    @Override
    public Object read(Object tree, ReadScope scope) {
        if (!(tree instanceof Map<?, ?> children)) {
            throw new UnreadableException(javaType, null);
        }
        Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
        children.forEach((key, child) -> entries.put(keys.read(key, scope), values.decode(child, scope)));
        if (javaType.isInstance(entries)) {
            return entries;
        }
        try {
            Map<Object, Object> map = CollectionFactory.createMap(javaType, keys.javaType(), entries.size());
            map.putAll(entries);
            return map;
        } catch (RuntimeException ex) {
            throw new UnreadableException(javaType, ex);
        }
    }

    @Override
    public Slot slot(String key) {
        return new Slot(values, values.readOnly());
    }

    /** JSON readers refuse half a surrogate pair in a key, though not in a value. */
    private static String wellFormed(String key) {
        StringBuilder text = new StringBuilder(key.length());
        key.codePoints()
                .forEach(point ->
                        text.appendCodePoint(Character.getType(point) == Character.SURROGATE ? 0xFFFD : point));
        return text.toString();
    }

    /** The key as this map writes it, or null if it cannot be one. */
    @Nullable
    String canonical(String key) {
        try {
            Object accepted = keys.accept(key);
            return accepted == null ? null : accepted.toString();
        } catch (IllegalArgumentException notAKey) {
            return null;
        }
    }
}
