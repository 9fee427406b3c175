package dev.tendril.wire.autoconfigure;

import dev.tendril.web.secret.AppSecret;
import dev.tendril.wire.WireUserResolver;
import dev.tendril.wire.internal.Endpoints;
import dev.tendril.wire.internal.security.CsrfTokens;
import dev.tendril.wire.internal.security.PageAccess;
import dev.tendril.wire.internal.springsecurity.EndpointAccess;
import dev.tendril.wire.internal.springsecurity.ExpressionHandlers;
import dev.tendril.wire.internal.springsecurity.PreAuthorization;
import dev.tendril.wire.internal.springsecurity.SecurityCsrfToken;
import dev.tendril.wire.internal.springsecurity.SecurityPageAccess;
import dev.tendril.wire.internal.springsecurity.SecurityUsers;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.web.SecurityFilterChain;

/** Joins up with Spring Security. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass({HttpSecurity.class, SecurityFilterChain.class})
final class WireSecurityConfiguration {

    private final SecurityContextHolderStrategy contexts;

    WireSecurityConfiguration(ObjectProvider<SecurityContextHolderStrategy> contexts) {
        this.contexts = contexts.getIfUnique(SecurityContextHolder::getContextHolderStrategy);
    }

    @Bean
    @ConditionalOnMissingBean(name = "wireEndpointAccess")
    Customizer<HttpSecurity> wireEndpointAccess(Endpoints endpoints) {
        return new EndpointAccess(endpoints);
    }

    @Bean
    @ConditionalOnMissingBean
    WireUserResolver wireSecurityUserResolver() {
        return new SecurityUsers(contexts);
    }

    @Bean
    @ConditionalOnMissingBean
    CsrfTokens wireSecurityCsrfTokens(AppSecret secret) {
        return new CsrfTokens(secret, new SecurityCsrfToken());
    }

    @Bean
    @ConditionalOnMissingBean
    PageAccess wirePageAccess(ObjectProvider<SecurityFilterChain> chains) {
        return new SecurityPageAccess(() -> chains.orderedStream().toList(), contexts);
    }

    @Bean
    @ConditionalOnMissingBean
    PreAuthorization wirePreAuthorization(ApplicationContext context) {
        return new PreAuthorization(() -> ExpressionHandlers.of(context), contexts);
    }
}
