package dev.tendril.test.internal;

import dev.tendril.wire.internal.computed.ComputedValues;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.Feature;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;

/** Goes with one request to a component: it pins computed values, and notes what became of the component. */
public final class Probe {

    private final Map<String, @Nullable Object> computed;
    private @Nullable ComponentInstance instance;
    private boolean admitted;

    Probe(Map<String, @Nullable Object> computed) {
        this.computed = computed;
    }

    public ComponentInstance instance() {
        return Objects.requireNonNull(instance);
    }

    public boolean refused() {
        return !admitted;
    }

    /** Connects a request's probe to the first component of that request. Other requests are left alone. */
    public static final class Hook implements Feature, Ordered {

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }

        @Override
        public boolean admits(ComponentInstance instance) {
            if (probeOf(instance) instanceof Probe probe && probe.instance == null) {
                probe.instance = instance;
                probe.computed.forEach(ComputedValues.of(instance)::pin);
            }
            return true;
        }

        @Override
        public void dehydrating(ComponentInstance instance) {
            if (probeOf(instance) instanceof Probe probe && instance.equals(probe.instance)) {
                probe.admitted = true;
            }
        }

        private static @Nullable Object probeOf(ComponentInstance instance) {
            return instance.exchange().request().getAttribute(Probe.class.getName());
        }
    }
}
