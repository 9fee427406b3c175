package dev.tendril.validation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.MultiValueMap;

/** Gives a form's flat fields, such as {@code items[0].qty}, the shape that JSON would have had. */
final class FormFields {

    private static final int MAX_DEPTH = 32;

    private FormFields() {}

    static Object nest(Object target) {
        if (!(target instanceof Map<?, ?> flat)
                || !(flat instanceof MultiValueMap || flat.entrySet().stream().anyMatch(FormFields::isFormLike))) {
            return target;
        }
        Branch root = new Branch();
        // Plain names go first, so that a flat name never replaces a nested value that was sent beside it.
        Stream.concat(
                        flat.entrySet().stream().filter(each -> !isPath(each.getKey())),
                        flat.entrySet().stream().filter(each -> isPath(each.getKey())))
                .forEach(each ->
                        root.add(String.valueOf(each.getKey()), sent(each.getValue(), flat instanceof MultiValueMap)));
        return root.finish(false);
    }

    /** Turns what {@link #nest} made into ordinary maps, lists and values. */
    static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Repeated repeated) {
            return repeated.values().size() == 1 ? repeated.values().get(0) : repeated.values();
        }
        if (!(value instanceof Group group)) {
            return value;
        }
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        group.forEach((name, field) -> fields.put(name, plain(field)));
        return group instanceof Indexed ? new ArrayList<>(fields.values()) : fields;
    }

    private static boolean isFormLike(Map.Entry<?, ?> field) {
        return isPath(field.getKey()) || field.getValue() instanceof String[];
    }

    private static boolean isPath(@Nullable Object key) {
        return key instanceof String name && (name.indexOf('.') > 0 || name.indexOf('[') > 0);
    }

    private static @Nullable Object sent(@Nullable Object value, boolean multiValued) {
        if (value instanceof String[] values) {
            return new Repeated(Arrays.asList(values));
        }
        return multiValued && value instanceof List<?> values ? new Repeated(values) : value;
    }

    /** A parameter's values. Only its rules can tell whether it is a list or a single value. */
    record Repeated(List<?> values) {}

    /** The fields whose names start alike. */
    static class Group extends LinkedHashMap<String, @Nullable Object> {

        private static final long serialVersionUID = 1L;
    }

    /** A list whose items keep the indexes that the form gave them, gaps and all. */
    static final class Indexed extends Group {

        private static final long serialVersionUID = 1L;
    }

    private static final class Branch {

        private final Map<String, @Nullable Object> entries = new LinkedHashMap<>();

        void add(String name, @Nullable Object value) {
            List<String> path = isPath(name) ? FieldPaths.segments(name) : List.of(name);
            if (path.isEmpty() || path.size() > MAX_DEPTH) {
                return;
            }
            Branch branch = this;
            for (String segment : path.subList(0, path.size() - 1)) {
                if (!(branch.entries.computeIfAbsent(segment, key -> new Branch()) instanceof Branch next)) {
                    return;
                }
                branch = next;
            }
            branch.entries.putIfAbsent(path.get(path.size() - 1), value);
        }

        Map<String, @Nullable Object> finish(boolean mayBeList) {
            boolean list = mayBeList && entries.keySet().stream().allMatch(FieldPaths::isIndex);
            List<String> keys = new ArrayList<>(entries.keySet());
            if (list) {
                keys.sort(Comparator.comparingInt(Integer::parseInt));
            }
            Map<String, @Nullable Object> finished = list ? new Indexed() : new Group();
            for (String key : keys) {
                finished.put(key, entries.get(key) instanceof Branch branch ? branch.finish(true) : entries.get(key));
            }
            return finished;
        }
    }
}
