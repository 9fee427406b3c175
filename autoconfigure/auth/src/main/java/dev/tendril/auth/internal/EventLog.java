package dev.tendril.auth.internal;

import dev.tendril.auth.AuthEvent;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Writes events to the logger {@code dev.tendril.auth.AuthEvent}: lockouts at WARN, and the rest at INFO. */
final class EventLog {

    private static final Log LOGGER = LogFactory.getLog(AuthEvent.class);

    /** A user's id can be a name that the user chose, and must not pass for another field or another line. */
    private static final Pattern UNSAFE = Pattern.compile("[\\p{C}\\p{Z}=]");

    private EventLog() {}

    static void write(AuthEvent event) {
        if (event.type() == AuthEvent.Type.LOCKOUT) {
            LOGGER.warn(describe(event));
        } else if (LOGGER.isInfoEnabled()) {
            LOGGER.info(describe(event));
        }
    }

    private static String describe(AuthEvent event) {
        return event.type().name().toLowerCase(Locale.ROOT)
                + field("reason", event.reason())
                + field("guard", event.guard())
                + field("user", event.userId())
                + field("id", event.credentialId())
                + field("address", event.address());
    }

    private static String field(String name, @Nullable String value) {
        return value == null ? "" : " " + name + "=" + UNSAFE.matcher(value).replaceAll("_");
    }
}
