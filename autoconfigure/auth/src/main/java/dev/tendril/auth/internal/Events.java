package dev.tendril.auth.internal;

import dev.tendril.auth.AuthEvent;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;

/** Publishes the events of one guard. */
public final class Events {

    private static final Log logger = LogFactory.getLog(Events.class);

    private final String guard;
    private final String provider;
    private final ApplicationEventPublisher publisher;
    private final Function<HttpServletRequest, String> addresses;
    private final Clock clock;

    public Events(
            String guard,
            String provider,
            ApplicationEventPublisher publisher,
            Function<HttpServletRequest, String> addresses,
            Clock clock) {
        this.guard = guard;
        this.provider = provider;
        this.publisher = publisher;
        this.addresses = addresses;
        this.clock = clock;
    }

    /** The address of the current request's client. */
    public Optional<String> address() {
        return Exchange.current().map(Exchange::request).map(addresses);
    }

    public void publish(AuthEvent.Type type, String reason, @Nullable String userId, @Nullable String id) {
        AuthEvent event =
                new AuthEvent(type, guard, provider, userId, id, address().orElse(null), reason, clock.instant());
        EventLog.write(event);
        try {
            publisher.publishEvent(event);
        } catch (RuntimeException ex) {
            // The deed is done, and a listener's fault must not turn a refusal into another answer.
            logger.error("A listener failed on " + event, ex);
        }
    }
}
