package dev.tendril.auth.internal.flow.twofactor;

import dev.tendril.auth.internal.settings.GuardPlan;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * A guard's settings for its users' second factor.
 *
 * @param twoFactor Whether the endpoints let users manage their second factor.
 */
public record TwoFactorSettings(@DefaultValue("false") boolean twoFactor) {

    /** Whether to mount the routes. It stops start-up if the guard has no place for them. */
    public boolean managedAt(GuardPlan guard) {
        if (twoFactor) {
            guard.requireEndpoints("two-factor");
        }
        return twoFactor;
    }
}
