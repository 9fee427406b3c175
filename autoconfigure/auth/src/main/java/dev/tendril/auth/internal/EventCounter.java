package dev.tendril.auth.internal;

import dev.tendril.auth.AuthEvent;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;

/** Counts events in Micrometer. */
public final class EventCounter {

    private final Supplier<@Nullable MeterRegistry> registry;

    public EventCounter(Supplier<@Nullable MeterRegistry> registry) {
        this.registry = registry;
    }

    @EventListener
    public void count(AuthEvent event) {
        MeterRegistry meters = registry.get();
        if (meters != null) {
            String type = event.type().name().toLowerCase(Locale.ROOT);
            meters.counter("tendril.auth.events", "type", type, "guard", event.guard(), "reason", event.reason())
                    .increment();
        }
    }
}
