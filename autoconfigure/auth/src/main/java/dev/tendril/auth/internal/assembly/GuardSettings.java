package dev.tendril.auth.internal.assembly;

import dev.tendril.auth.internal.flow.apikey.ApiKeySettings;
import dev.tendril.auth.internal.flow.remember.RememberSettings;
import dev.tendril.auth.internal.flow.twofactor.TwoFactorSettings;
import dev.tendril.auth.internal.settings.CoreSettings;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.bind.Name;

/** One guard's settings, of which each way in owns its part. The empty names bind them all straight under the guard's. */
public record GuardSettings(
        @Name("") @DefaultValue CoreSettings core,
        @Name("") @DefaultValue RememberSettings remember,
        @Name("") @DefaultValue TwoFactorSettings twoFactor,
        @Name("") @DefaultValue ApiKeySettings apiKeys) {

    /** The guard of an app that configures none. */
    public static GuardSettings plainSession() {
        return new GuardSettings(
                CoreSettings.plainSession(),
                new RememberSettings(null),
                new TwoFactorSettings(false),
                new ApiKeySettings(false));
    }
}
