package dev.tendril.wire.internal.springsecurity;

import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.security.Origin;
import dev.tendril.wire.internal.security.PageAccess;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UriUtils;

/** Asks the filter chain of a component's page whether its URL rules still let the user in. */
public final class SecurityPageAccess implements PageAccess {

    private final Supplier<List<SecurityFilterChain>> chains;
    private final SecurityContextHolderStrategy contexts;

    public SecurityPageAccess(Supplier<List<SecurityFilterChain>> chains, SecurityContextHolderStrategy contexts) {
        this.chains = SingletonSupplier.of(chains);
        this.contexts = contexts;
    }

    @Override
    public void check(Origin page, HttpServletRequest update) {
        HttpServletRequest request = new PageRequest(update, page);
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

    /** The update request, as if it were for the page. */
    private static final class PageRequest extends HttpServletRequestWrapper {

        private final Origin page;
        /** Matchers cache the parsed path in an attribute. The update's own must be neither read nor replaced. */
        private @Nullable Object parsedPath;

        PageRequest(HttpServletRequest update, Origin page) {
            super(update);
            this.page = page;
        }

        @Override
        public String getMethod() {
            return page.method();
        }

        @Override
        public String getRequestURI() {
            return getContextPath() + page.path();
        }

        @Override
        public String getServletPath() {
            String prefix = super.getPathInfo() == null ? "" : super.getServletPath();
            return !prefix.isEmpty() && page.path().startsWith(prefix) ? prefix : decodedPath();
        }

        @Override
        public @Nullable String getPathInfo() {
            String rest = decodedPath().substring(getServletPath().length());
            return rest.isEmpty() ? null : rest;
        }

        @Override
        public @Nullable Object getAttribute(String name) {
            return name.equals(ServletRequestPathUtils.PATH_ATTRIBUTE) ? parsedPath : super.getAttribute(name);
        }

        @Override
        public void setAttribute(String name, Object value) {
            if (name.equals(ServletRequestPathUtils.PATH_ATTRIBUTE)) {
                parsedPath = value;
            }
        }

        @Override
        public void removeAttribute(String name) {}

        private String decodedPath() {
            return UriUtils.decode(page.path(), StandardCharsets.UTF_8);
        }
    }
}
