package dev.tendril.wire.internal.json;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Moves about in plain trees. */
public final class Trees {

    private Trees() {}

    /** The tree as an object, or a new empty one if it is not. */
    @SuppressWarnings("unchecked")
    public static Map<String, @Nullable Object> map(@Nullable Object tree) {
        return tree instanceof Map ? (Map<String, @Nullable Object>) tree : new LinkedHashMap<>();
    }

    /** The tree as a list, or a new empty one if it is not. */
    @SuppressWarnings("unchecked")
    public static List<@Nullable Object> list(@Nullable Object tree) {
        return tree instanceof List ? (List<@Nullable Object>) tree : new ArrayList<>();
    }

    /** The strings in a list. */
    public static List<String> strings(@Nullable Object tree) {
        return list(tree).stream().map(String::valueOf).toList();
    }

    public static @Nullable Object copy(@Nullable Object tree) {
        if (tree instanceof Map) {
            Map<String, @Nullable Object> copy = new LinkedHashMap<>();
            map(tree).forEach((key, child) -> copy.put(key, copy(child)));
            return copy;
        }
        if (tree instanceof List) {
            List<@Nullable Object> copy = new ArrayList<>();
            list(tree).forEach(child -> copy.add(copy(child)));
            return copy;
        }
        return tree;
    }

    /** At least how many characters the tree has as JSON. */
    public static long weight(@Nullable Object tree) {
        long weight = tree instanceof String text ? text.length() + 2L : 1;
        if (tree instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                weight += weight(entry.getKey()) + weight(entry.getValue()) + 2;
            }
        } else if (tree instanceof Collection<?> items) {
            for (Object item : items) {
                weight += weight(item) + 1;
            }
        }
        return weight;
    }

    /** How many values the tree is made of. */
    public static long count(@Nullable Object tree) {
        Collection<?> children = tree instanceof Map<?, ?> map ? map.values() : list(tree);
        return 1 + children.stream().mapToLong(Trees::count).sum();
    }

    /** Equality in which the order of keys counts. */
    public static boolean identical(@Nullable Object a, @Nullable Object b) {
        return Objects.equals(a, b) && JsonWriter.write(a).equals(JsonWriter.write(b));
    }

    /** Equality as JavaScript has it, where 2.0 is 2. */
    public static boolean same(@Nullable Object a, @Nullable Object b) {
        if (a instanceof Number && b instanceof Number) {
            return new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString())) == 0;
        }
        if (a instanceof List<?> left && b instanceof List<?> right) {
            return left.size() == right.size()
                    && IntStream.range(0, left.size()).allMatch(i -> same(left.get(i), right.get(i)));
        }
        if (a instanceof Map<?, ?> left && b instanceof Map<?, ?> right) {
            return left.keySet().equals(right.keySet())
                    && left.keySet().stream().allMatch(key -> same(left.get(key), right.get(key)));
        }
        return Objects.equals(a, b);
    }

    /** Visits the entries of an object, or the items of a list by index. */
    public static void forEachChild(@Nullable Object tree, BiConsumer<String, @Nullable Object> visitor) {
        if (tree instanceof List<?> items) {
            for (int i = 0; i < items.size(); i++) {
                visitor.accept(Integer.toString(i), items.get(i));
            }
        } else if (tree instanceof Map) {
            map(tree).forEach(visitor);
        }
    }

    public static @Nullable Object child(@Nullable Object tree, String key) {
        if (tree instanceof List<?> items) {
            int index = index(key);
            return index >= 0 && index < items.size() ? items.get(index) : null;
        }
        return tree instanceof Map<?, ?> map ? map.get(key) : null;
    }

    public static @Nullable Object get(@Nullable Object tree, List<String> keys) {
        Object found = tree;
        for (String key : keys) {
            found = child(found, key);
        }
        return found;
    }

    /** Replaces the value at a path, if the tree has that path. */
    public static void replace(@Nullable Object tree, List<String> keys, @Nullable Object value) {
        Object parent = get(tree, keys.subList(0, keys.size() - 1));
        String key = keys.get(keys.size() - 1);
        int index = index(key);
        if (parent instanceof Map) {
            map(parent).replace(key, value);
        } else if (index >= 0 && index < list(parent).size()) {
            list(parent).set(index, value);
        }
    }

    /** The list index that a key stands for, or -1. */
    public static int index(String key) {
        boolean digits = !key.isEmpty() && key.length() <= 9 && key.chars().allMatch(c -> c >= '0' && c <= '9');
        return digits ? Integer.parseInt(key) : -1;
    }

    /** Whether two dotted paths are the same, or one lies beneath the other. */
    public static boolean overlap(String a, String b) {
        return within(a, b) || within(b, a);
    }

    /** Whether a dotted path is the other or lies beneath it. */
    public static boolean within(String path, String other) {
        return path.equals(other) || path.startsWith(other + ".");
    }
}
