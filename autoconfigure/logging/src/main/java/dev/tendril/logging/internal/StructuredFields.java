package dev.tendril.logging.internal;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.encoder.EncoderBase;
import dev.tendril.logging.LogContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fits an entry's context to a structured format, which would otherwise lose the whole entry over one key. */
final class StructuredFields extends EncoderBase<ILoggingEvent> {

    private static final Set<String> ECS_OWN =
            Set.of("@timestamp", "log", "process", "service", "message", "error", "tags", "ecs");
    private static final Set<String> LOGSTASH_OWN = Set.of(
            "@timestamp",
            "@version",
            "message",
            "logger_name",
            "thread_name",
            "level",
            "level_value",
            "tags",
            "stack_trace");
    private static final Pattern GELF_OWN = Pattern.compile(
            "id|level_name|log_logger|process_(pid|thread_name)|service_version|error_(type|stack_trace|message)");

    private final Encoder<ILoggingEvent> encoder;
    private final String format;
    private final Events events;
    private final LoggerContext loggers;

    /** The format has Boot's name for it. */
    StructuredFields(Encoder<ILoggingEvent> encoder, String format, Events events, LoggerContext loggers) {
        this.encoder = encoder;
        this.format = format;
        this.events = events;
        this.loggers = loggers;
        start();
    }

    @Override
    public byte[] encode(ILoggingEvent event) {
        return encoder.encode(events.copy(event, loggers, this::fit));
    }

    @Override
    public byte @Nullable [] headerBytes() {
        return encoder.headerBytes();
    }

    @Override
    public byte @Nullable [] footerBytes() {
        return encoder.footerBytes();
    }

    private Map<String, @Nullable Object> fit(Map<String, @Nullable Object> fields) {
        Map<String, @Nullable Object> fitted = new LinkedHashMap<>();
        fields.forEach((key, value) -> {
            switch (format) {
                case "gelf" -> flatten(key, value, fitted);
                case "ecs" -> put(nestable(key, fields.keySet()), value, fitted);
                default -> put(LOGSTASH_OWN.contains(key) ? "context_" + key : key, value, fitted);
            }
        });
        return fitted;
    }

    /** ECS nests at the dots, so a key cannot have both a value and keys beneath it. */
    private static String nestable(String key, Set<String> all) {
        String root = key.split("\\.", 2)[0];
        if (ECS_OWN.contains(root) || !key.matches("[^.]+(\\.[^.]+)*")) {
            return "context_" + key.replace('.', '_');
        }
        if (all.stream().noneMatch(other -> other.startsWith(key + "."))) {
            return key;
        }
        String leaf = key + (key.equals(LogContext.USER) ? ".name" : ".value");
        return all.stream().anyMatch(other -> (other + ".").startsWith(leaf + "."))
                ? "context_" + key.replace('.', '_')
                : leaf;
    }

    /** GELF allows only text and numbers, under names of letters, digits, dots, dashes and underscores. */
    private static void flatten(String key, @Nullable Object value, Map<String, @Nullable Object> fitted) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((name, inner) -> flatten(key + "_" + name, inner, fitted));
        } else if (value != null) {
            String name = key.replaceAll("[^\\w.-]", "_").replaceFirst("^_+", "");
            put(
                    name.isEmpty() || GELF_OWN.matcher(name).matches() ? "context_" + name : name,
                    value instanceof Number ? value : value.toString(),
                    fitted);
        }
    }

    private static void put(String key, @Nullable Object value, Map<String, @Nullable Object> fitted) {
        String free = key;
        while (fitted.containsKey(free)) {
            free += "_";
        }
        fitted.put(free, value);
    }
}
