package dev.tendril.wire;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A component's error messages, by dotted path. They last from one request to the next. Only Tendril implements it. */
public interface WireErrors {

    boolean isEmpty();

    /** Whether the path, or one beneath it, has an error. */
    boolean has(String path);

    /** The first message of the path, or of one beneath it. */
    @Nullable
    String first(String path);

    /** The messages of the path and of those beneath it. */
    List<String> get(String path);

    /** Every message. */
    List<String> all();

    /** The messages by path. */
    Map<String, List<String>> asMap();

    /** Adds a message, unless the path has it already. */
    void add(String path, String message);

    /** Drops the messages of these paths and of those beneath them, or with no path every message. */
    void clear(String... paths);
}
