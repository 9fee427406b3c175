package dev.tendril.auth.internal.assembly;

import dev.tendril.auth.driver.AccessTokens;
import dev.tendril.auth.driver.GuardDriver;
import dev.tendril.auth.internal.CurrentUser;
import dev.tendril.auth.internal.Events;
import dev.tendril.auth.internal.RoleReach;
import dev.tendril.auth.internal.Tenancy;
import dev.tendril.auth.internal.flow.apikey.ApiKeyRoutes;
import dev.tendril.auth.internal.flow.apikey.StoredApiKeys;
import dev.tendril.auth.internal.flow.apikey.StoredKey;
import dev.tendril.auth.internal.flow.login.LoginRoutes;
import dev.tendril.auth.internal.flow.password.DirectoryCheck;
import dev.tendril.auth.internal.flow.password.HashCheck;
import dev.tendril.auth.internal.flow.password.PasswordCheck;
import dev.tendril.auth.internal.flow.password.PasswordRoutes;
import dev.tendril.auth.internal.flow.password.PasswordSignIn;
import dev.tendril.auth.internal.flow.password.ProviderAccounts;
import dev.tendril.auth.internal.flow.remember.RememberCookie;
import dev.tendril.auth.internal.flow.twofactor.SecondFactors;
import dev.tendril.auth.internal.flow.twofactor.StoredFactor;
import dev.tendril.auth.internal.flow.twofactor.Totp;
import dev.tendril.auth.internal.flow.twofactor.TwoFactorRoutes;
import dev.tendril.auth.internal.flow.twofactor.TwoFactorSignIn;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.guard.GuardParts;
import dev.tendril.auth.internal.guard.Login;
import dev.tendril.auth.internal.guard.Logins;
import dev.tendril.auth.internal.guard.SessionGuard;
import dev.tendril.auth.internal.guard.TokenGuard;
import dev.tendril.auth.internal.provider.Aliases;
import dev.tendril.auth.internal.provider.Providers;
import dev.tendril.auth.internal.provider.StoredName;
import dev.tendril.auth.internal.provider.Users;
import dev.tendril.auth.internal.settings.GuardPlan;
import dev.tendril.auth.internal.store.Shelf;
import dev.tendril.auth.internal.throttle.LoginThrottle;
import dev.tendril.auth.internal.token.JwtAccessTokens;
import dev.tendril.auth.internal.token.OpaqueAccessTokens;
import dev.tendril.auth.store.AuthStore;
import dev.tendril.web.InvalidWebSettingException;
import dev.tendril.web.secret.AppSecret;
import dev.tendril.web.throttle.ClientAddresses;
import dev.tendril.web.throttle.ThrottleStore;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.util.function.SingletonSupplier;

/** Puts guards together from their settings. All of them share one view of the store. */
public final class GuardFactory {

    private final ApplicationContext context;
    private final Policy policy;
    private final Supplier<PasswordEncoder> encoder;
    private final Clock clock;
    private final AppSecret secret;
    private final CurrentUser current;
    private final LoginThrottle throttle;
    private final Supplier<ClientAddresses> addresses;
    private final Shelf<Login> logins;
    private final Shelf<StoredKey> keys;
    private final Shelf<StoredFactor> factors;
    private final Shelf<StoredName> names;
    private final Map<String, Aliases> aliases = new HashMap<>();
    private final Providers providers;
    private final Map<String, PasswordCheck> passwords = new HashMap<>();

    public GuardFactory(
            ApplicationContext context,
            AuthStore store,
            Policy policy,
            Supplier<PasswordEncoder> encoder,
            CurrentUser current,
            Providers providers,
            Tenancy tenancy,
            Clock clock) {
        this.context = context;
        this.providers = providers;
        this.policy = policy;
        this.encoder = encoder;
        this.current = current;
        this.clock = clock;
        this.secret = context.getBeanProvider(AppSecret.class).getIfAvailable(() -> {
            throw new InvalidWebSettingException(
                    "Guards need Tendril's secret and middleware, which are switched off.",
                    "Remove tendril.web.enabled, or set tendril.auth.enabled to false too.");
        });
        // These two beans exist only in a web app.
        Supplier<ClientAddresses> clients = SingletonSupplier.of(() -> context.getBean(ClientAddresses.class));
        this.addresses = clients;
        this.throttle = new LoginThrottle(
                SingletonSupplier.of(() -> Optional.ofNullable(
                        context.getBeanProvider(ThrottleStore.class).getIfAvailable())),
                request -> clients.get().networkOf(request),
                policy.rates(),
                clock);
        this.logins = new Shelf<>(store, "login", Login.class, policy.revocationDelay(), clock, tenancy);
        this.keys = new Shelf<>(store, "key", StoredKey.class, policy.revocationDelay(), clock, tenancy);
        this.names = new Shelf<>(store, "name", StoredName.class, Duration.ZERO, clock, tenancy);
        this.factors = new Shelf<>(store, "totp", StoredFactor.class, Duration.ZERO, clock, tenancy);
    }

    /** A guard that the app has not configured may have no provider. */
    public BaseGuard create(String guardName, GuardSettings settings, boolean configured) {
        GuardPlan plan = new GuardPlan(guardName, settings.core());
        Duration remembered = settings.remember().lifetimeAt(plan);
        Users users = providers.of(plan, configured);
        Events events = new Events(
                plan.name(), users.name(), context, request -> addresses.get().of(request), clock);
        Aliases others = aliases.computeIfAbsent(users.name(), name -> new Aliases(users, names, clock));
        Logins own = new Logins(plan, users, others, logins, events, policy.maxLogins(), clock);
        GuardParts parts = new GuardParts(plan, users, own, events, current, clock);
        BaseGuard guard = plan.isSession()
                ? new SessionGuard(parts, new RememberCookie(plan.name(), remembered, own))
                : new TokenGuard(parts, tokens(plan));
        guard.attach(new ComposedGuard(guard));

        SecondFactors codes = guard.attach(new SecondFactors(
                users,
                others,
                factors,
                new Totp(secret, policy.totpIssuer(), policy.totpDrift(), clock),
                throttle,
                events,
                clock));
        TwoFactorSignIn secondStep = guard.attach(new TwoFactorSignIn(guard, codes, secret));
        PasswordSignIn signIn = guard.attach(new PasswordSignIn(guard, passwordCheck(users), throttle, secondStep));
        guard.attach(new ProviderAccounts(guard, encoder, current));
        guard.attach(new PasswordRoutes(guard, signIn));
        guard.attach(new LoginRoutes(guard));
        guard.attach(new TwoFactorRoutes(
                guard, codes, secondStep, signIn, settings.twoFactor().managedAt(plan)));
        guard.attach(new ApiKeyRoutes(
                guard,
                guard.attach(new StoredApiKeys(plan.name(), users, keys, RoleReach.of(context), events, clock)),
                signIn,
                settings.apiKeys().managedAt(plan)));
        return guard;
    }

    private PasswordCheck passwordCheck(Users users) {
        return passwords.computeIfAbsent(
                users.name(),
                name -> providers
                        .authenticator(users)
                        .<PasswordCheck>map(authenticator -> new DirectoryCheck(users, authenticator))
                        .orElseGet(() -> new HashCheck(users, encoder)));
    }

    private AccessTokens tokens(GuardPlan plan) {
        Map<String, Supplier<AccessTokens>> drivers = new TreeMap<>();
        drivers.put("jwt", () -> new JwtAccessTokens(plan, secret, context, clock));
        drivers.put("token", OpaqueAccessTokens::new);
        context.getBeanProvider(GuardDriver.class).forEach(driver -> {
            if (driver.name().equals(GuardPlan.SESSION)
                    || drivers.put(driver.name(), () -> configure(driver, plan)) != null) {
                throw new InvalidWebSettingException(
                        "There are two guard drivers named '" + driver.name() + "'.", "Rename yours.");
            }
        });
        Supplier<AccessTokens> driver = drivers.get(plan.driver());
        if (driver == null) {
            throw plan.invalid(
                    "has the unknown driver '" + plan.driver() + "'.",
                    "Use session or one of " + drivers.keySet() + ", or declare a GuardDriver bean of that name.");
        }
        return driver.get();
    }

    private static AccessTokens configure(GuardDriver driver, GuardPlan plan) {
        try {
            return driver.configure(plan.name(), plan.settings().options());
        } catch (IllegalArgumentException ex) {
            throw plan.invalid("has options that its driver refuses: " + ex.getMessage(), "Correct them.");
        }
    }

    /** The settings that hold for all guards. */
    public record Policy(
            Duration revocationDelay, int maxLogins, LoginThrottle.Rates rates, String totpIssuer, int totpDrift) {

        public Policy {
            require(
                    !revocationDelay.isNegative() && revocationDelay.compareTo(Duration.ofHours(1)) <= 0,
                    "revocation-delay",
                    "0 to 1h");
            require(maxLogins >= 1 && maxLogins <= 100_000, "max-logins", "1 to 100,000");
            require(totpDrift >= 0 && totpDrift <= 2, "two-factor.drift", "0 to 2");
        }

        private static void require(boolean valid, String property, String range) {
            if (!valid) {
                throw new InvalidWebSettingException(
                        "tendril.auth." + property + " is out of range.", "Give a value from " + range + ".");
            }
        }
    }
}
