package dev.tendril.auth;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.support.DefaultConversionService;

/**
 * A user as a guard sees them, which is without a password. It is immutable. A controller may take it as a parameter,
 * also as an {@code Optional}.
 */
public final class AuthUser {

    private final String provider;
    private final Object id;
    private final Map<String, @Nullable Object> attributes;
    private final Set<String> roles;
    private final Set<String> permissions;

    private AuthUser(
            String provider,
            Object id,
            Map<String, @Nullable Object> attributes,
            Set<String> roles,
            Set<String> permissions) {
        this.provider = provider;
        this.id = id;
        this.attributes = attributes;
        this.roles = roles;
        this.permissions = permissions;
    }

    /**
     * A user with no roles.
     *
     * @param id the key, whose {@code toString()} is stored with logins
     * @param attributes what the user's JSON shows, so leave secrets out
     */
    public static AuthUser of(Object id, Map<String, ? extends @Nullable Object> attributes) {
        Object key = id instanceof Integer || id instanceof Short ? (Object) ((Number) id).longValue() : id;
        Map<String, @Nullable Object> copy = new LinkedHashMap<>(attributes);
        return new AuthUser("", key, copy, Set.of(), Set.of());
    }

    public AuthUser withRoles(Collection<String> roles) {
        return new AuthUser(provider, id, attributes, sorted(roles), permissions);
    }

    public AuthUser withPermissions(Collection<String> permissions) {
        return new AuthUser(provider, id, attributes, roles, sorted(permissions));
    }

    /** The same user under a provider's name. Guards do this to every user that they load. */
    public AuthUser withProvider(String provider) {
        return new AuthUser(provider, id, attributes, roles, permissions);
    }

    /** The provider's name, which tells user 1 from admin 1. */
    public String provider() {
        return provider;
    }

    /** The key. Whole numbers are {@code Long}. */
    public Object id() {
        return id;
    }

    /** The key, where it is a whole number. */
    public long longId() {
        return id instanceof Long number ? number : Long.parseLong(id.toString());
    }

    /** An attribute, such as a column of the user's row. Null if it is missing or hidden. */
    public @Nullable Object get(String attribute) {
        return attributes.get(attribute);
    }

    /** An attribute, converted. */
    public <T> @Nullable T get(String attribute, Class<T> type) {
        return DefaultConversionService.getSharedInstance().convert(get(attribute), type);
    }

    /** The roles, without {@code ROLE_}. */
    public Set<String> roles() {
        return roles;
    }

    public Set<String> permissions() {
        return permissions;
    }

    public boolean hasRole(String role) {
        return roles.contains(role);
    }

    public boolean can(String permission) {
        return permissions.contains(permission);
    }

    /** The user's JSON: {@code id}, the attributes, {@code roles} and {@code permissions}. */
    @JsonValue
    public Map<String, @Nullable Object> toMap() {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        map.put("id", id);
        attributes.forEach(map::putIfAbsent);
        map.put("roles", roles);
        map.put("permissions", permissions);
        return map;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AuthUser user && toString().equals(user.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** The provider and the key, as in {@code users:1}. */
    @Override
    public String toString() {
        return provider + ":" + id;
    }

    private static Set<String> sorted(Collection<String> names) {
        return Collections.unmodifiableSet(new TreeSet<>(names));
    }
}
