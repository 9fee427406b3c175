package dev.tendril.auth.internal.settings;

import static java.util.Objects.requireNonNullElse;

import dev.tendril.web.InvalidWebSettingException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** A guard's settings, checked and with their defaults filled in. */
public final class GuardPlan {

    public static final String SESSION = "session";

    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]{0,49}");
    private static final Pattern ROUTE = Pattern.compile("(/(?!\\.{1,2}(/|$))[\\w.~-]+)+/?|/");
    private static final Pattern TARGET = Pattern.compile("/(?![/\\\\])\\S*");
    private static final Duration LONGEST = Duration.ofDays(3660);

    private final String name;
    private final CoreSettings settings;

    public GuardPlan(String name, CoreSettings settings) {
        this.name = requireName("guards", name);
        this.settings = settings;
        if (isSession()) {
            refuse("ttl, refresh-ttl or refresh-grace", settings.ttl(), settings.refreshTtl(), settings.refreshGrace());
        } else {
            refuse("idle-timeout", settings.idleTimeout());
            refuse(
                    "login-page, logout-path, home or after-logout",
                    settings.loginPage(),
                    settings.logoutPath(),
                    settings.home(),
                    settings.afterLogout());
        }
        if (!driver().equals("jwt")) {
            refuse("jwt", settings.jwt());
        }
        if (Set.of(SESSION, "jwt", "token").contains(driver())) {
            refuse("options", settings.options().isEmpty() ? null : settings);
        }
        Duration second = Duration.ofSeconds(1);
        within("ttl", ttl(), second, LONGEST);
        within("refresh-ttl", refreshTtl(), second, LONGEST);
        within("refresh-grace", refreshGrace(), Duration.ZERO, Duration.ofMinutes(1));
        within("absolute-timeout", absoluteTimeout(), second, LONGEST);
        within("idle-timeout", idleTimeout(), second, LONGEST);

        path("endpoints", settings.endpoints(), ROUTE);
        path("login-page", settings.loginPage(), ROUTE);
        path("logout-path", settings.logoutPath(), ROUTE);
        path("home", settings.home(), TARGET);
        path("after-logout", settings.afterLogout(), TARGET);
    }

    public static String requireName(String section, String name) {
        if (!NAME.matcher(name).matches()) {
            throw new InvalidWebSettingException(
                    "'" + name + "' cannot be a name in tendril.auth." + section + ".",
                    "Start with a letter, and use up to 50 letters, digits, dashes and underscores.");
        }
        return name;
    }

    public String name() {
        return name;
    }

    public CoreSettings settings() {
        return settings;
    }

    public String driver() {
        String driver = settings.driver();
        if (driver == null) {
            throw invalid("has no driver.", "Set it to session, jwt or token.");
        }
        return driver;
    }

    public boolean isSession() {
        return driver().equals(SESSION);
    }

    /** Where the endpoints are, with no slash at the end. */
    public Optional<String> endpoints() {
        return Optional.ofNullable(settings.endpoints()).map(path -> StringUtils.trimTrailingCharacter(path, '/'));
    }

    public Duration ttl() {
        return requireNonNullElse(settings.ttl(), Duration.ofHours(1));
    }

    public Duration refreshTtl() {
        return requireNonNullElse(settings.refreshTtl(), Duration.ofDays(14));
    }

    public Duration refreshGrace() {
        return requireNonNullElse(settings.refreshGrace(), Duration.ofSeconds(2));
    }

    public Duration absoluteTimeout() {
        List<Duration> least = isSession()
                ? List.of(Duration.ofHours(12), idleTimeout())
                : List.of(Duration.ofDays(90), refreshTtl(), ttl());
        return requireNonNullElse(settings.absoluteTimeout(), Collections.max(least));
    }

    public Duration idleTimeout() {
        return requireNonNullElse(settings.idleTimeout(), Duration.ofMinutes(30));
    }

    public String loginPage() {
        return requireNonNullElse(settings.loginPage(), "/login");
    }

    /** The path of a page that belongs to signing in. */
    public String pageUnderLogin(String name) {
        return StringUtils.trimTrailingCharacter(loginPage(), '/') + "/" + name;
    }

    public String logoutPath() {
        return requireNonNullElse(settings.logoutPath(), loginPage().replaceFirst("/[^/]*/?$", "/logout"));
    }

    public String home() {
        return requireNonNullElse(settings.home(), "/");
    }

    public String afterLogout() {
        return requireNonNullElse(settings.afterLogout(), loginPage());
    }

    /** The error for a setting of this guard. The problem continues a sentence that starts with the guard's property. */
    public InvalidWebSettingException invalid(String problem, String fix) {
        return new InvalidWebSettingException("tendril.auth.guards." + name + " " + problem, fix);
    }

    /** Stops start-up where a setting asks for routes that would have no place. */
    public void requireEndpoints(String property) {
        if (settings.endpoints() == null) {
            throw invalid(
                    "sets " + property + ", but has no endpoints to put it under.",
                    "Set endpoints, such as /api/auth.");
        }
    }

    /** Stops start-up if any of these settings, for which the driver has no use, has a value. */
    public void refuse(String properties, @Nullable Object... values) {
        if (Arrays.stream(values).anyMatch(Objects::nonNull)) {
            throw invalid(
                    "sets " + properties + ", which the driver " + driver() + " would ignore.",
                    "Remove it, or change the driver.");
        }
    }

    /** Returns the value of a setting of this guard, if it is in range. */
    public Duration within(String property, Duration value, Duration min, Duration max) {
        if (value.compareTo(min) < 0 || value.compareTo(max) > 0) {
            throw invalid(
                    "has a " + property + " that is out of range.",
                    "Give a time such as 30s, 15m or 14d, from " + min.toSeconds() + "s to "
                            + (max.toDays() > 0 ? max.toDays() + "d." : max.toSeconds() + "s."));
        }
        return value;
    }

    private void path(String property, @Nullable String path, Pattern form) {
        if (path != null && !form.matcher(path).matches()) {
            throw invalid(
                    "has the " + property + " '" + path + "', which is not a plain path in this app.",
                    "Start it with one slash, and leave out the context path.");
        }
    }
}
