package dev.tendril.auth.internal.settings;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * What a guard has whatever its ways in: its driver and provider, the life of its logins, and its pages.
 *
 * @param driver One of session, jwt and token, or the name of a GuardDriver bean.
 * @param provider A key of tendril.auth.providers, or the name of a UserProvider or UserDetailsService bean. It may be left out where there is only one.
 * @param endpoints Path under which to mount login, refresh, logout, me and the device list.
 * @param ttl Lifetime of an access token. The default is 1h.
 * @param refreshTtl Lifetime of a refresh token. The default is 14d.
 * @param refreshGrace How long after its use a refresh token is only refused, before a replay revokes the login. The default is 2s.
 * @param absoluteTimeout Longest life of a login, however much it is used. The default is 12h for a session, and for tokens 90d or the refresh-ttl if that is longer.
 * @param idleTimeout How long a session may go unused. The default is 30m.
 * @param loginPage Path of a session guard's login form, which also posts there. The default is /login.
 * @param logoutPath Path to post to for logging out. The default is logout, beside the login page.
 * @param home Where a login leads when no page was intended. The default is /.
 * @param afterLogout Where a logout leads. The default is the login page.
 * @param jwt Keys and claims of a jwt guard.
 * @param options Settings for a custom driver.
 */
public record CoreSettings(
        @Nullable String driver,
        @Nullable String provider,
        @Nullable String endpoints,
        @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration ttl,
        @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration refreshTtl,
        @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration refreshGrace,
        @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration absoluteTimeout,
        @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration idleTimeout,
        @Nullable String loginPage,
        @Nullable String logoutPath,
        @Nullable String home,
        @Nullable String afterLogout,
        @Nullable JwtSettings jwt,
        @DefaultValue Map<String, String> options) {

    /** The guard of an app that configures none. */
    public static CoreSettings plainSession() {
        return new CoreSettings(
                "session", null, null, null, null, null, null, null, null, null, null, null, null, Map.of());
    }

    @Override
    public String toString() {
        return "CoreSettings[driver=" + driver + ", provider=" + provider + "]";
    }
}
