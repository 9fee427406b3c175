package dev.tendril.auth.internal.settings;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * One source of users.
 *
 * @param table The table or view of users.
 * @param bean Instead of a table, the name of a UserProvider or UserDetailsService bean.
 * @param authenticationProvider The name of an AuthenticationProvider bean, such as one for LDAP, that checks passwords in place of the users' own hashes.
 * @param primaryKey The key's column.
 * @param fields The columns that a user may sign in with. The default is email, and for a UserDetailsService username and email.
 * @param passwordColumn The column of the password's hash.
 * @param roleColumn Column with roles, separated by commas or as a JSON array. The default is role or roles, if there is no query.
 * @param permissionColumn Column with permissions. The default is permission or permissions, if there is no query.
 * @param rolesQuery SQL whose first column lists the roles. Each ? is the user's key.
 * @param permissionsQuery SQL whose first column lists the permissions.
 * @param enabledColumns Columns that must be true. The default is those of enabled, is_enabled, active and is_active that exist.
 * @param disabledColumns Columns that must be null or false. The default is those of disabled, is_disabled, disabled_at and deleted_at that exist.
 * @param hidden More columns to keep out of the user's attributes and JSON.
 * @param visible Columns to show although their names look secret, such as token_balance.
 * @param upgradePasswords Whether a login replaces a weak or unprefixed hash.
 */
public record ProviderSettings(
        @Nullable String table,
        @Nullable String bean,
        @Nullable String authenticationProvider,
        @DefaultValue("id") String primaryKey,
        @DefaultValue List<String> fields,
        @DefaultValue("password") String passwordColumn,
        @Nullable String roleColumn,
        @Nullable String permissionColumn,
        @Nullable String rolesQuery,
        @Nullable String permissionsQuery,
        @Nullable List<String> enabledColumns,
        @Nullable List<String> disabledColumns,
        @DefaultValue List<String> hidden,
        @DefaultValue List<String> visible,
        @DefaultValue("true") boolean upgradePasswords) {

    /** Whether any setting is there that only a table can honour. */
    public boolean describesColumns() {
        return !hidden.isEmpty()
                || Stream.of(
                                roleColumn,
                                permissionColumn,
                                rolesQuery,
                                permissionsQuery,
                                enabledColumns,
                                disabledColumns)
                        .anyMatch(Objects::nonNull);
    }
}
