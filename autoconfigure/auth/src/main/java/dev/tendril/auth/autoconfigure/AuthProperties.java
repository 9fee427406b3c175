package dev.tendril.auth.autoconfigure;

import dev.tendril.auth.internal.assembly.GuardFactory;
import dev.tendril.auth.internal.assembly.GuardSettings;
import dev.tendril.auth.internal.settings.ProviderSettings;
import dev.tendril.auth.internal.throttle.LoginThrottle;
import dev.tendril.auth.internal.throttle.Rate;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings of guards.
 *
 * @param enabled Whether to configure guards. Without them, Spring Boot's default security applies.
 * @param defaultGuard Guard of routes that name none. It may be left out where there is only one.
 * @param unmatchedRoutes What a route gets when no rule or annotation says who may use it.
 * @param revocationDelay Longest time for which a node trusts what it has read about a login or a user. 0 asks each time.
 * @param maxLogins Logins that one user may have at once. Beyond that, the least recently used end.
 * @param bcryptCost Cost of new password hashes, unless the app has its own PasswordEncoder.
 * @param methodSecurity Whether to switch on PreAuthorize and its kin.
 * @param guards The guards, by name.
 * @param providers The sources of users, by name.
 * @param store Where logins, API keys and second factors are kept.
 * @param throttle Limits on failed attempts.
 * @param twoFactor Time-based one-time passwords.
 */
@ConfigurationProperties(prefix = "tendril.auth", ignoreUnknownFields = false)
public record AuthProperties(
        @DefaultValue("true") boolean enabled,
        @Nullable String defaultGuard,
        @DefaultValue("auth") Unmatched unmatchedRoutes,
        @DefaultValue("1s") Duration revocationDelay,
        @DefaultValue("5000") int maxLogins,
        @DefaultValue("10") int bcryptCost,
        @DefaultValue("true") boolean methodSecurity,
        @DefaultValue Map<String, GuardSettings> guards,
        @DefaultValue Map<String, ProviderSettings> providers,
        @DefaultValue Store store,
        @DefaultValue Throttle throttle,
        @DefaultValue Codes twoFactor) {

    /** What an uncovered route needs. */
    public enum Unmatched {
        /** A user of the default guard. */
        AUTH,
        /** Nothing. */
        PUBLIC
    }

    /** The built-in stores. */
    public enum StoreType {
        /** A table in the app's database. */
        JDBC,
        /** Redis. */
        REDIS,
        /** This process, until it ends. */
        MEMORY
    }

    /**
     * The store.
     *
     * @param type Kind of store. The default is jdbc, or memory while no guard is configured.
     * @param createTables Whether the JDBC store creates and upgrades its table at start-up.
     * @param keyPrefix Start of the Redis store's keys. Give each app on one Redis its own.
     * @param pruneInterval How often expired entries are removed. 0 never removes them.
     */
    public record Store(
            @Nullable StoreType type,
            @DefaultValue("true") boolean createTables,
            @DefaultValue("{tendril:auth}:") String keyPrefix,
            @DefaultValue("1h") Duration pruneInterval) {}

    /**
     * Limits, each written as 5/1m or as off.
     *
     * @param perAccountAndAddress Wrong passwords for one account from one address.
     * @param perAccount Wrong passwords for one account from anywhere.
     * @param perAddress Wrong passwords from one address for any accounts.
     * @param twoFactor Wrong codes for one account.
     */
    public record Throttle(
            @DefaultValue("5/1m") String perAccountAndAddress,
            @DefaultValue("100/15m") String perAccount,
            @DefaultValue("200/1m") String perAddress,
            @DefaultValue("5/15m") String twoFactor) {

        LoginThrottle.Rates rates() {
            return new LoginThrottle.Rates(
                    Rate.parse("per-account-and-address", perAccountAndAddress),
                    Rate.parse("per-account", perAccount),
                    Rate.parse("per-address", perAddress),
                    Rate.parse("two-factor", twoFactor));
        }
    }

    /**
     * One-time passwords.
     *
     * @param issuer The app's name in authenticator apps. The default is spring.application.name.
     * @param drift How many 30-second steps a code may be early or late.
     */
    public record Codes(
            @Nullable String issuer, @DefaultValue("1") int drift) {}

    /** An app that configures no guard gets one session guard, on Spring Boot's own user or the app's. */
    Map<String, GuardSettings> guardsOrDefault() {
        return guards.isEmpty() ? Map.of("web", GuardSettings.plainSession()) : guards;
    }

    StoreType storeType() {
        return Objects.requireNonNullElse(
                store.type(), guards.isEmpty() && providers.isEmpty() ? StoreType.MEMORY : StoreType.JDBC);
    }

    GuardFactory.Policy policy(String applicationName) {
        return new GuardFactory.Policy(
                revocationDelay,
                maxLogins,
                throttle.rates(),
                Objects.requireNonNullElse(twoFactor.issuer(), applicationName),
                twoFactor.drift());
    }
}
