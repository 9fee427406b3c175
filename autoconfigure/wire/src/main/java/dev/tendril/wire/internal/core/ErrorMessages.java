package dev.tendril.wire.internal.core;

import dev.tendril.wire.WireErrors;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A component's errors, in the order in which their paths first had one. */
final class ErrorMessages implements WireErrors {

    private final Map<String, List<String>> messages = new LinkedHashMap<>();
    private final Consumer<String> added;

    /** Tells the listener of each path that gets an error. */
    ErrorMessages(Consumer<String> added) {
        this.added = added;
    }

    @Override
    public boolean isEmpty() {
        return messages.isEmpty();
    }

    @Override
    public boolean has(String path) {
        return first(path) != null;
    }

    @Override
    public @Nullable String first(String path) {
        return get(path).stream().findFirst().orElse(null);
    }

    @Override
    public List<String> get(String path) {
        return messages.entrySet().stream()
                .filter(entry -> covers(path, entry.getKey()))
                .flatMap(entry -> entry.getValue().stream())
                .toList();
    }

    @Override
    public List<String> all() {
        return messages.values().stream().flatMap(List::stream).toList();
    }

    @Override
    public Map<String, List<String>> asMap() {
        return Collections.unmodifiableMap(messages);
    }

    @Override
    public void add(String path, String message) {
        Stream<String> present = messages.getOrDefault(path, List.of()).stream();
        messages.put(path, Stream.concat(present, Stream.of(message)).distinct().toList());
        added.accept(path);
    }

    @Override
    public void clear(String... paths) {
        messages.keySet()
                .removeIf(key -> paths.length == 0 || Arrays.stream(paths).anyMatch(path -> covers(path, key)));
    }

    private static boolean covers(String path, String key) {
        return key.equals(path) || key.startsWith(path + ".");
    }
}
