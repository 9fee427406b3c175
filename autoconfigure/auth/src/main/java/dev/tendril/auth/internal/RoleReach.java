package dev.tendril.auth.internal;

import dev.tendril.auth.AuthUser;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.access.hierarchicalroles.NullRoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.util.function.SingletonSupplier;

/** Roles and permissions together with those that the app's {@link RoleHierarchy} implies. */
public record RoleReach(Supplier<RoleHierarchy> hierarchy) {

    public static RoleReach of(BeanFactory beans) {
        return new RoleReach(SingletonSupplier.of(
                () -> beans.getBeanProvider(RoleHierarchy.class).getIfUnique(NullRoleHierarchy::new)));
    }

    public Set<String> authorities(Authentication authentication) {
        return AuthorityUtils.authorityListToSet(
                hierarchy.get().getReachableGrantedAuthorities(authentication.getAuthorities()));
    }

    public AuthUser widen(AuthUser user) {
        Set<String> roles = new HashSet<>();
        Set<String> permissions = new HashSet<>(user.permissions());
        for (String authority : authorities(Identity.unproven("", user).authentication())) {
            if (authority.startsWith(Identity.ROLE)) {
                roles.add(authority.substring(Identity.ROLE.length()));
            } else {
                permissions.add(authority);
            }
        }
        return user.withRoles(roles).withPermissions(permissions);
    }
}
