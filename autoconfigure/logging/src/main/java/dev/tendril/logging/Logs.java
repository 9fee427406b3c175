package dev.tendril.logging;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entry to the channels. Inject it. A channel that is not configured writes wherever the default one does. */
public interface Logs {

    Channel channel(String name);

    Channel defaultChannel();

    /** Adds to the context of every entry from now on. A null value removes the key. */
    void putGlobal(String key, @Nullable Object value);

    /** How many entries each asynchronous handler and each sink has dropped because its queue was full. */
    Map<String, Long> dropped();

    /** Waits until the queues of handlers and sinks are empty. False if the time ran out first. */
    boolean flush(Duration timeout);
}
