package dev.tendril.auth.internal.chain;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.middleware.RouteGuarding;
import dev.tendril.web.error.AppException;
import dev.tendril.web.error.ErrorResponder;
import dev.tendril.web.error.ForbiddenException;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.builders.WebSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.context.RequestAttributeSecurityContextRepository;
import org.springframework.security.web.csrf.CsrfException;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;

/** Builds the filter chain for whatever the app's own chains leave over, and joins the guards to those. */
public final class GuardChains {

    private final RouteGuarding guarding;
    private final ErrorResponder errors;

    public GuardChains(RouteGuarding guarding, ErrorResponder errors) {
        this.guarding = guarding;
        this.errors = errors;
    }

    public void join(HttpSecurity http) {
        http.with(new GuardConfigurer(guarding, errors, false));
    }

    /** The chain has no rules of its own: each route's middleware decides, and a route with none gets the default guard. */
    public SecurityFilterChain build(HttpSecurity http) {
        http.removeConfigurer(GuardConfigurer.class);
        return http.with(new GuardConfigurer(guarding, errors, true))
                .securityContext(
                        context -> context.securityContextRepository(new RequestAttributeSecurityContextRepository()))
                .requestCache(AbstractHttpConfigurer::disable)
                // Each guard mounts its own logout route. This one serves only HttpServletRequest.logout().
                .logout(logout -> logout.logoutRequestMatcher(request -> false))
                .exceptionHandling(handling -> handling.authenticationEntryPoint(
                                (request, response, ex) -> answer(new Exchange(request, response), guarding::challenge))
                        .accessDeniedHandler((request, response, ex) ->
                                answer(new Exchange(request, response), exchange -> deny(exchange, ex))))
                .build();
    }

    /** Any chain bean makes Boot drop its default one, which would leave the remaining routes with no chain at all. */
    public void complete(WebSecurity web, List<SecurityFilterChain> chains, Supplier<HttpSecurity> http) {
        if (chains.stream()
                .noneMatch(chain -> chain instanceof DefaultSecurityFilterChain each
                        && each.getRequestMatcher() instanceof AnyRequestMatcher)) {
            web.addSecurityFilterChainBuilder(() -> build(http.get()));
        }
    }

    private void deny(Exchange exchange, AccessDeniedException denial) {
        if (!(denial instanceof CsrfException)) {
            throw new ForbiddenException("You are not allowed to do this.");
        }
        if (new StaleForms(guarding).answer(exchange, denial)) {
            return;
        }
        if (!guarding.lacksUser(exchange)) {
            throw new ForbiddenException("The CSRF token is missing or has expired. Load the page again.")
                    .code("invalid_csrf_token");
        }
        // A token expires with its session, and then what the user needs is the login page.
        guarding.challenge(exchange);
    }

    private void answer(Exchange exchange, Consumer<Exchange> refusal) throws IOException {
        try {
            refusal.accept(exchange);
        } catch (AppException ex) {
            errors.respond(exchange.request(), exchange.response(), ex);
        }
    }
}
