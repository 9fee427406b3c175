package dev.tendril.auth.internal.middleware;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.RoleReach;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.middleware.MiddlewareArguments;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.util.Assert;

/** {@code role}, which needs any of its values, and {@code permission}, which needs all. */
public final class RightsRequirement extends Requirement {

    private final boolean roles;
    private final List<String> needed;
    private final @Nullable String redirect;
    private final RoleReach hierarchy;

    public RightsRequirement(
            RouteGuarding guarding, boolean roles, MiddlewareArguments arguments, RoleReach hierarchy) {
        super(guarding);
        this.roles = roles;
        this.needed = arguments.values().stream()
                .map(name -> roles && !name.startsWith(Identity.ROLE) ? Identity.ROLE + name : name)
                .toList();
        this.redirect = Redirects.option(arguments).orElse(null);
        this.hierarchy = hierarchy;
        Assert.notEmpty(
                needed,
                roles ? "it needs a role, as in role:admin" : "it needs a permission, as in permission:post.publish");
    }

    @Override
    public boolean admits(Exchange exchange, Authentication authentication) {
        Set<String> held = hierarchy.authorities(authentication);
        if (roles ? needed.stream().anyMatch(held::contains) : held.containsAll(needed)) {
            return true;
        }
        if (redirect == null || !exchange.isBrowser()) {
            throw new ForbiddenException("You are not allowed to do this.")
                    .code(roles ? "missing_role" : "missing_permission");
        }
        guarding.redirects().send(exchange, redirect);
        return false;
    }
}
