package dev.tendril.wire;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A component's error messages, by dotted path. They last from one request to the next. */
public final class WireErrors {

    private final Map<String, List<String>> messages = new LinkedHashMap<>();

    public boolean isEmpty() {
        return messages.isEmpty();
    }

    /** Whether the path, or one beneath it, has an error. */
    public boolean has(String path) {
        return first(path) != null;
    }

    /** The first message of the path, or of one beneath it. */
    public @Nullable String first(String path) {
        return get(path).stream().findFirst().orElse(null);
    }

    /** The messages of the path and of those beneath it. */
    public List<String> get(String path) {
        return messages.entrySet().stream()
                .filter(entry -> covers(path, entry.getKey()))
                .flatMap(entry -> entry.getValue().stream())
                .toList();
    }

    /** Every message. */
    public List<String> all() {
        return messages.values().stream().flatMap(List::stream).toList();
    }

    /** The messages by path. */
    public Map<String, List<String>> asMap() {
        return Collections.unmodifiableMap(messages);
    }

    /** Adds a message, unless the path has it already. */
    public void add(String path, String message) {
        Stream<String> present = messages.getOrDefault(path, List.of()).stream();
        messages.put(path, Stream.concat(present, Stream.of(message)).distinct().toList());
    }

    /** Drops the messages of these paths and of those beneath them, or with no path every message. */
    public void clear(String... paths) {
        messages.keySet()
                .removeIf(key -> paths.length == 0 || Arrays.stream(paths).anyMatch(path -> covers(path, key)));
    }

    private static boolean covers(String path, String key) {
        return key.equals(path) || key.startsWith(path + ".");
    }
}
