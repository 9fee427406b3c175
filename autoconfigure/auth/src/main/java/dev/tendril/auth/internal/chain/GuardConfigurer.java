package dev.tendril.auth.internal.chain;

import dev.tendril.auth.GuardAuthentication;
import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Visit;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.middleware.RouteGuarding;
import dev.tendril.web.error.ErrorResponder;
import org.springframework.http.HttpHeaders;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.CsrfConfigurer;
import org.springframework.security.config.annotation.web.configurers.ExceptionHandlingConfigurer;
import org.springframework.security.config.annotation.web.configurers.LogoutConfigurer;
import org.springframework.security.config.annotation.web.configurers.SessionManagementConfigurer;
import org.springframework.security.web.access.AccessDeniedHandler;
import org.springframework.security.web.access.AccessDeniedHandlerImpl;
import org.springframework.security.web.authentication.session.SessionAuthenticationStrategy;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.session.SessionManagementFilter;

/** Joins the guards to one filter chain, Tendril's or the app's. It runs after the app has configured that chain. */
final class GuardConfigurer extends AbstractHttpConfigurer<GuardConfigurer, HttpSecurity> {

    private final RouteGuarding guarding;
    private final ErrorResponder errors;
    private final boolean own;

    GuardConfigurer(RouteGuarding guarding, ErrorResponder errors, boolean own) {
        this.guarding = guarding;
        this.errors = errors;
        this.own = own;
    }

    @Override
    @SuppressWarnings("unchecked")
    public void init(HttpSecurity http) {
        CsrfConfigurer<HttpSecurity> csrf = http.getConfigurer(CsrfConfigurer.class);
        if (csrf != null) {
            csrf.ignoringRequestMatchers(request -> Visit.of(request).isCsrfExempt());
        }
        SessionManagementConfigurer<HttpSecurity> sessions = http.getConfigurer(SessionManagementConfigurer.class);
        if (sessions != null) {
            sessions.addObjectPostProcessor(new ObjectPostProcessor<SessionManagementFilter>() {
                @Override
                public <O extends SessionManagementFilter> O postProcess(O filter) {
                    return (O) new OtherLoginsOnly(filter, guarding.guards().current());
                }
            });
        }
        ExceptionHandlingConfigurer<HttpSecurity> handling = http.getConfigurer(ExceptionHandlingConfigurer.class);
        if (!own && csrf != null && handling != null) {
            // A handler that the app has set comes before any default one.
            StaleForms stale = new StaleForms(guarding);
            AccessDeniedHandler otherwise = new AccessDeniedHandlerImpl();
            handling.defaultAccessDeniedHandlerFor(
                    (request, response, denial) -> {
                        if (!stale.answer(new Exchange(request, response), denial)) {
                            otherwise.handle(request, response, denial);
                        }
                    },
                    request -> request.getContentType() != null
                            && request.getContentType().contains("form")
                            && request.getHeader(HttpHeaders.AUTHORIZATION) == null);
        }
        LogoutConfigurer<HttpSecurity> logout = http.getConfigurer(LogoutConfigurer.class);
        if (logout != null) {
            // Spring Security's logout ends the whole session, which a remember-me cookie would bring straight back.
            logout.addLogoutHandler((request, response, authentication) -> guarding.guards().all().stream()
                    .filter(guard -> guard.plan().isSession()
                            || (authentication instanceof GuardAuthentication current
                                    && current.guard().equals(guard.name())))
                    .forEach(BaseGuard::logout));
        }
    }

    @Override
    public void configure(HttpSecurity http) {
        Visit.Chain chain = new Visit.Chain(own, http.getSharedObject(SessionAuthenticationStrategy.class));
        http.addFilterBefore(new GuardFilter(guarding, errors, chain), CsrfFilter.class);
    }
}
