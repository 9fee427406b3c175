package dev.tendril.wire.internal.springsecurity;

import dev.tendril.wire.WireUserResolver;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.util.ClassUtils;

/** Knows a user by the name and the kind of Spring Security's principal, or else by the servlet request's. */
public final class SecurityUsers implements WireUserResolver {

    private final AuthenticationTrustResolver trust = new AuthenticationTrustResolverImpl();
    private final SecurityContextHolderStrategy contexts;

    public SecurityUsers(SecurityContextHolderStrategy contexts) {
        this.contexts = contexts;
    }

    @Override
    public @Nullable String currentUser(HttpServletRequest request) {
        Authentication authentication = contexts.getContext().getAuthentication();
        if (authentication == null || !trust.isAuthenticated(authentication)) {
            return request.getRemoteUser();
        }
        Object principal = Objects.requireNonNullElse(authentication.getPrincipal(), authentication);
        return ClassUtils.getUserClass(principal).getName() + ":" + authentication.getName();
    }
}
