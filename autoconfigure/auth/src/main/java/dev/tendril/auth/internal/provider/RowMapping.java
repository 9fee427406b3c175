package dev.tendril.auth.internal.provider;

import dev.tendril.auth.AuthUser;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.settings.ProviderSettings;
import dev.tendril.auth.provider.Account;
import dev.tendril.core.SecretNames;
import java.nio.charset.StandardCharsets;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a row of a table of users into an account. */
final class RowMapping {

    /** A table of users also keeps what is made from secrets. */
    private static final SecretNames SECRETS = SecretNames.with(List.of("hash", "salt", "digest", "recovery"));

    private static final Set<String> YES = Set.of("1", "true", "t", "yes", "y", "active", "enabled");
    private static final Set<String> NO = Set.of("", "0", "false", "f", "no", "n");

    private final Columns.Column key;
    private final Optional<Columns.Column> password;
    private final List<Rights> roles;
    private final List<Rights> permissions;
    private final List<Columns.Column> enabled;
    private final List<Columns.Column> disabled;
    private final Set<String> hidden = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    private final Set<String> visible = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    RowMapping(Columns columns, ProviderSettings settings) {
        key = columns.require("primary-key", settings.primaryKey());
        password = settings.authenticationProvider() == null
                ? Optional.of(columns.require("password-column", settings.passwordColumn()))
                : Optional.empty();
        roles =
                columns
                        .configuredOr(
                                "role-column", named(settings.roleColumn(), settings.rolesQuery()), "role", "roles")
                        .stream()
                        .map(column -> new Rights(column.name()))
                        .toList();
        permissions = columns
                .configuredOr(
                        "permission-column",
                        named(settings.permissionColumn(), settings.permissionsQuery()),
                        "permission",
                        "permissions")
                .stream()
                .map(column -> new Rights(column.name()))
                .toList();
        enabled = columns.configuredOr(
                "enabled-columns", settings.enabledColumns(), "enabled", "is_enabled", "active", "is_active");
        disabled = columns.configuredOr(
                "disabled-columns", settings.disabledColumns(), "disabled", "is_disabled", "disabled_at", "deleted_at");
        columns.configuredOr("hidden", settings.hidden()).forEach(column -> hidden.add(column.name()));
        hidden.add(settings.passwordColumn());
        columns.configuredOr("visible", settings.visible()).forEach(column -> visible.add(column.name()));
    }

    Columns.Column key() {
        return key;
    }

    /** There is none where something else checks the passwords. */
    Columns.Column password() {
        return password.orElseThrow(
                () -> new UnsupportedOperationException("The provider's passwords are its AuthenticationProvider's."));
    }

    Object id(Map<String, Object> row) {
        return storedId(row) instanceof byte[] bytes ? Columns.key(bytes) : storedId(row);
    }

    /** The key as a query takes it. */
    Object storedId(Map<String, Object> row) {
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
                    && (visible.contains(name) || !SECRETS.matches(name))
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
        Object hash = password.map(column -> row.get(column.name())).orElse(null);
        return Account.of(user, hash == null ? null : text(hash).strip()).withEnabled(isEnabled(row));
    }

    private static Stream<String> names(Map<String, Object> row, List<Rights> columns, List<String> queried) {
        Stream<String> listed = columns.stream().flatMap(column -> column.in(row).stream());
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
