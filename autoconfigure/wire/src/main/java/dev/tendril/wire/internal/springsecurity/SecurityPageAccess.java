package dev.tendril.wire.internal.springsecurity;

import dev.tendril.web.middleware.GuardedPage;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.security.PageAccess;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.util.function.SingletonSupplier;

/** Asks the filter chain of a component's page whether its URL rules still let the user in. */
public final class SecurityPageAccess implements PageAccess {

    private final Supplier<List<SecurityFilterChain>> chains;
    private final SecurityContextHolderStrategy contexts;

    public SecurityPageAccess(Supplier<List<SecurityFilterChain>> chains, SecurityContextHolderStrategy contexts) {
        this.chains = SingletonSupplier.of(chains);
        this.contexts = contexts;
    }

    @Override
    public void check(GuardedPage page, HttpServletRequest update) {
        HttpServletRequest request = page.asRequest(update);
        for (SecurityFilterChain chain : chains.get()) {
            if (chain.matches(request)) {
                chain.getFilters().forEach(filter -> check(filter, request));
                return;
            }
        }
    }

    private void check(Filter filter, HttpServletRequest request) {
        if (filter instanceof AuthorizationFilter rules) {
            AuthorizationResult result =
                    rules.getAuthorizationManager().authorize(() -> Authentications.current(contexts), request);
            if (result != null && !result.isGranted()) {
                throw Refusal.forbidden("You may no longer use the page that this component is on.");
            }
        }
    }
}
