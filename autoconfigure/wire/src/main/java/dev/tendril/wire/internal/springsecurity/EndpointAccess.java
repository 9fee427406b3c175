package dev.tendril.wire.internal.springsecurity;

import dev.tendril.wire.internal.Endpoints;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.AuthorizeHttpRequestsConfigurer;
import org.springframework.security.config.annotation.web.configurers.CsrfConfigurer;

/**
 * Lets guests reach the wire endpoints through every filter chain. The update endpoint checks its own CSRF token, and
 * the rules of each component's page instead of its own. It changes only what a chain has, and adds no filter to it.
 */
public final class EndpointAccess implements Customizer<HttpSecurity> {

    private final Endpoints endpoints;

    public EndpointAccess(Endpoints endpoints) {
        this.endpoints = endpoints;
    }

    @Override
    public void customize(HttpSecurity http) {
        http.with(new Configurer());
    }

    /** Runs when the chain is built, which is after the app has configured it. */
    private final class Configurer extends AbstractHttpConfigurer<Configurer, HttpSecurity> {

        @Override
        @SuppressWarnings("unchecked")
        public void init(HttpSecurity http) {
            CsrfConfigurer<HttpSecurity> csrf = http.getConfigurer(CsrfConfigurer.class);
            if (csrf != null) {
                csrf.ignoringRequestMatchers(endpoints::isPost);
            }
            AuthorizeHttpRequestsConfigurer<HttpSecurity> rules =
                    http.getConfigurer(AuthorizeHttpRequestsConfigurer.class);
            if (rules != null) {
                rules.addObjectPostProcessor(new Opener());
            }
        }
    }

    private final class Opener implements ObjectPostProcessor<AuthorizationManager<HttpServletRequest>> {

        @Override
        @SuppressWarnings("unchecked")
        public <O extends AuthorizationManager<HttpServletRequest>> O postProcess(O rules) {
            AuthorizationManager<HttpServletRequest> opened = (authentication, request) -> endpoints.matches(request)
                    ? new AuthorizationDecision(true)
                    : rules.authorize(authentication, request);
            return (O) opened;
        }
    }
}
