package dev.tendril.logging.internal;

import dev.tendril.logging.Channel;
import dev.tendril.logging.Logs;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The channels that write to the configured outputs. */
public record DefaultLogs(Outputs outputs) implements Logs {

    @Override
    public Channel channel(String name) {
        return new LoggerChannel(LoggerFactory.getLogger(Events.CHANNEL_PREFIX + name), outputs.redactor(), Map.of());
    }

    @Override
    public Channel defaultChannel() {
        return channel(outputs.defaultChannel());
    }

    @Override
    public void putGlobal(String key, @Nullable Object value) {
        outputs.putGlobal(key, value);
    }

    @Override
    public Map<String, Long> dropped() {
        return outputs.workers().stream()
                .collect(Collectors.toMap(Worker::name, Worker::dropped, Long::sum, TreeMap::new));
    }

    @Override
    public boolean flush(Duration timeout) {
        return outputs.flush(timeout);
    }
}
