package dev.tendril.auth.internal.flow.remember;

import dev.tendril.auth.internal.settings.GuardPlan;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.DurationUnit;

/**
 * A guard's settings for remember-me.
 *
 * @param rememberFor Lifetime of the remember-me cookie; 0 switches it off. The default is 30d.
 */
public record RememberSettings(
        @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration rememberFor) {

    /** The cookie's lifetime. It stops start-up if that is out of range, or is set for a guard that has no sessions. */
    public Duration lifetimeAt(GuardPlan guard) {
        if (!guard.isSession()) {
            guard.refuse("remember-for", rememberFor);
        }
        return guard.within(
                "remember-for",
                Objects.requireNonNullElse(rememberFor, Duration.ofDays(30)),
                Duration.ZERO,
                Duration.ofDays(400));
    }
}
