package dev.tendril.sql.internal.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Copy-on-write steps for the lists that immutable queries hold. */
public final class Lists {

    private Lists() {}

    public static <T> List<T> plus(List<T> list, T item) {
        return list.isEmpty() ? List.of(item) : concat(list, List.of(item));
    }

    public static <T> List<T> concat(List<T> first, List<? extends T> second) {
        List<T> all = new ArrayList<>(first.size() + second.size());
        all.addAll(first);
        all.addAll(second);
        return Collections.unmodifiableList(all);
    }

    public static <T> List<List<T>> partition(List<T> list, int size) {
        List<List<T>> parts = new ArrayList<>();
        for (int from = 0; from < list.size(); from += size) {
            parts.add(list.subList(from, (int) Math.min(list.size(), (long) from + size)));
        }
        return parts;
    }
}
