package dev.tendril.auth.internal.flow.apikey;

import dev.tendril.auth.internal.settings.GuardPlan;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * A guard's settings for its users' API keys.
 *
 * @param apiKeys Whether the endpoints let users manage their API keys.
 */
public record ApiKeySettings(@DefaultValue("false") boolean apiKeys) {

    /** Whether to mount the routes. It stops start-up if the guard has no place for them. */
    public boolean managedAt(GuardPlan guard) {
        if (apiKeys) {
            guard.requireEndpoints("api-keys");
        }
        return apiKeys;
    }
}
