package dev.tendril.auth.internal.chain;

import dev.tendril.auth.internal.CurrentUser;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import org.springframework.security.web.context.NullSecurityContextRepository;
import org.springframework.security.web.session.SessionManagementFilter;

/**
 * Keeps a chain's {@link SessionManagementFilter} away from guards' users. It takes anyone who is not in the HTTP
 * session for a new login, and so would replace the session's id and the CSRF token on every request.
 */
final class OtherLoginsOnly extends SessionManagementFilter {

    private final SessionManagementFilter original;
    private final CurrentUser current;

    OtherLoginsOnly(SessionManagementFilter original, CurrentUser current) {
        super(new NullSecurityContextRepository());
        this.original = original;
        this.current = current;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain next)
            throws IOException, ServletException {
        if (current.identity().isPresent()) {
            next.doFilter(request, response);
        } else {
            original.doFilter(request, response, next);
        }
    }
}
