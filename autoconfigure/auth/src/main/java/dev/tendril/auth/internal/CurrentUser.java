package dev.tendril.auth.internal;

import dev.tendril.auth.AuthUser;
import dev.tendril.auth.internal.provider.UserDetailsProvider;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.web.context.RequestAttributeSecurityContextRepository;
import org.springframework.security.web.context.SecurityContextRepository;

/** Reads and sets the authentication that Spring Security holds for this thread. */
public final class CurrentUser {

    private final AuthenticationTrustResolver trust = new AuthenticationTrustResolverImpl();
    private final SecurityContextRepository laterDispatches = new RequestAttributeSecurityContextRepository();
    private final SecurityContextHolderStrategy contexts;

    public CurrentUser(SecurityContextHolderStrategy contexts) {
        this.contexts = contexts;
    }

    /** Whoever is signed in, by a guard or otherwise. */
    public Optional<Authentication> authentication() {
        return Optional.ofNullable(contexts.getContext().getAuthentication()).filter(trust::isAuthenticated);
    }

    public Optional<Identity> identity() {
        return Identity.behind(contexts.getContext().getAuthentication());
    }

    /** A guard's user, or a test's mock user in the same form. */
    public Optional<AuthUser> user() {
        return identity()
                .map(Identity::user)
                .or(() -> Exchange.current()
                        .map(exchange -> exchange.visit().preset())
                        .filter(preset ->
                                authentication().filter(preset::equals).isPresent())
                        .map(preset -> UserDetailsProvider.user(preset.getName(), preset.getAuthorities())));
    }

    /** Holds for the rest of the request. Call it only inside a chain, which clears the thread afterwards. */
    public void set(Exchange exchange, @Nullable Authentication authentication) {
        SecurityContext context = contexts.createEmptyContext();
        context.setAuthentication(
                authentication != null
                        ? authentication
                        : new AnonymousAuthenticationToken(
                                "tendril", "anonymousUser", AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS")));
        contexts.setContext(context);
        laterDispatches.saveContext(context, exchange.request(), exchange.response());
    }

    /** Runs the rest of the request as this user, or as a guest, and leaves the thread as it was. */
    public void during(Exchange exchange, @Nullable Identity identity, FilterChain next)
            throws IOException, ServletException {
        if (identity == null ? authentication().isEmpty() : identity().equals(Optional.of(identity))) {
            next.doFilter(exchange.request(), exchange.response());
            return;
        }
        SecurityContext before = contexts.getContext();
        set(exchange, identity == null ? null : identity.authentication());
        try {
            next.doFilter(exchange.request(), exchange.response());
        } finally {
            contexts.setContext(before);
        }
    }

    /** Follows a guard's login or logout, unless the request runs as the user of another guard. */
    public void follow(Exchange exchange, String guard, @Nullable Identity identity) {
        boolean free = identity()
                .map(current -> current.guard().equals(guard))
                .orElseGet(() -> authentication().isEmpty());
        if (free && exchange.visit().isInsideChain()) {
            set(exchange, identity == null ? null : identity.authentication());
        }
    }
}
