package dev.tendril.auth.internal.provider;

import dev.tendril.auth.AuthUser;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.settings.ProviderSettings;
import dev.tendril.auth.provider.Account;
import java.nio.charset.StandardCharsets;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a row of a table of users into an account. */
final class RowMapping {

    private static final Pattern SECRET = Pattern.compile(
            "(?i)passw|secret|token|hash|salt|digest|recovery|(api|private)_?key|(^|_)(t?otp|pin|pwd)(_|$)");
    private static final Pattern SEPARATORS = Pattern.compile("[,\\[\\]{}\"]");
    private static final Set<String> YES = Set.of("1", "true", "t", "yes", "y", "active", "enabled");
    private static final Set<String> NO = Set.of("", "0", "false", "f", "no", "n");

    private final Columns.Column key;
    private final Columns.Column password;
    private final List<Columns.Column> roles;
    private final List<Columns.Column> permissions;
    private final List<Columns.Column> enabled;
    private final List<Columns.Column> disabled;
    private final Set<String> hidden = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    private final Set<String> visible = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    RowMapping(Columns columns, ProviderSettings settings) {
        key = columns.require("primary-key", settings.primaryKey());
        password = columns.require("password-column", settings.passwordColumn());
        roles = columns.configuredOr(
                "role-column", named(settings.roleColumn(), settings.rolesQuery()), "role", "roles");
        permissions = columns.configuredOr(
                "permission-column",
                named(settings.permissionColumn(), settings.permissionsQuery()),
                "permission",
                "permissions");
        enabled = columns.configuredOr(
                "enabled-columns", settings.enabledColumns(), "enabled", "is_enabled", "active", "is_active");
        disabled = columns.configuredOr(
                "disabled-columns", settings.disabledColumns(), "disabled", "is_disabled", "disabled_at", "deleted_at");
        columns.configuredOr("hidden", settings.hidden()).forEach(column -> hidden.add(column.name()));
        hidden.add(password.name());
        columns.configuredOr("visible", settings.visible()).forEach(column -> visible.add(column.name()));
    }

    Columns.Column key() {
        return key;
    }

    Columns.Column password() {
        return password;
    }

    Object id(Map<String, Object> row) {
        return Objects.requireNonNull(row.get(key.name()), "A user's primary key is null");
    }

    boolean isEnabled(Map<String, Object> row) {
        return enabled.stream().allMatch(column -> YES.contains(flag(row.get(column.name()))))
                && disabled.stream().allMatch(column -> NO.contains(flag(row.get(column.name()))));
    }

    Account account(Map<String, Object> row, List<String> queriedRoles, List<String> queriedPermissions) {
        Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
        row.forEach((name, value) -> {
            if (!hidden.contains(name)
                    && (visible.contains(name) || !SECRET.matcher(name).find())
                    && !(value instanceof byte[])) {
                // H2 reports unquoted names in capitals.
                attributes.put(
                        name.equals(name.toUpperCase(Locale.ROOT)) ? name.toLowerCase(Locale.ROOT) : name,
                        plain(value));
            }
        });
        AuthUser user = AuthUser.of(id(row), attributes)
                .withRoles(names(row, roles, queriedRoles)
                        .map(role -> role.startsWith(Identity.ROLE) ? role.substring(Identity.ROLE.length()) : role)
                        .toList())
                .withPermissions(names(row, permissions, queriedPermissions).toList());
        Object hash = row.get(password.name());
        return Account.of(user, hash == null ? null : text(hash).strip()).withEnabled(isEnabled(row));
    }

    private static Stream<String> names(Map<String, Object> row, List<Columns.Column> columns, List<String> queried) {
        Stream<String> listed =
                columns.stream().flatMap(column -> SEPARATORS.splitAsStream(text(row.get(column.name()))));
        return Stream.concat(listed, queried.stream()).map(String::strip).filter(name -> !name.isEmpty());
    }

    /** A driver's own object, such as an array, may lead to its connection, so only its text goes on. */
    private static @Nullable Object plain(@Nullable Object value) {
        boolean plain = value == null
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof TemporalAccessor
                || value instanceof UUID;
        return plain ? value : text(value);
    }

    private static String flag(@Nullable Object value) {
        return text(value).strip().toLowerCase(Locale.ROOT);
    }

    private static String text(@Nullable Object value) {
        if (value instanceof byte[] bytes) {
            return new String(bytes, StandardCharsets.UTF_8);
        }
        return value instanceof Object[] array ? Arrays.toString(array) : Objects.toString(value, "");
    }

    /** A query takes the place of the usual columns. */
    private static @Nullable List<String> named(@Nullable String column, @Nullable String query) {
        return column != null ? List.of(column) : query != null ? List.of() : null;
    }
}
