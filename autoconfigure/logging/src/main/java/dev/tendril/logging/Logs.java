package dev.tendril.logging;

import dev.tendril.logging.internal.Events;
import dev.tendril.logging.internal.Outputs;
import dev.tendril.logging.internal.Worker;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The entry to the channels. A channel that is not configured writes wherever the default one does. */
public final class Logs {

    private final Outputs outputs;

    /** For Tendril's auto-configuration. Inject the bean instead. */
    public Logs(Outputs outputs) {
        this.outputs = outputs;
    }

    public Channel channel(String name) {
        return new Channel(LoggerFactory.getLogger(Events.CHANNEL_PREFIX + name), outputs.redactor(), Map.of());
    }

    public Channel defaultChannel() {
        return channel(outputs.defaultChannel());
    }

    /** Adds to the context of every entry from now on. A null value removes the key. */
    public void putGlobal(String key, @Nullable Object value) {
        outputs.putGlobal(key, value);
    }

    /** How many entries each asynchronous handler and each sink has dropped because its queue was full. */
    public Map<String, Long> dropped() {
        return outputs.workers().stream()
                .collect(Collectors.toMap(Worker::name, Worker::dropped, Long::sum, TreeMap::new));
    }

    /** Waits until the queues of handlers and sinks are empty. False if the time ran out first. */
    public boolean flush(Duration timeout) {
        return outputs.flush(timeout);
    }
}
