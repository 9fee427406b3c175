package dev.tendril.auth.autoconfigure;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.internal.RoleReach;
import dev.tendril.auth.internal.Tenancy;
import dev.tendril.auth.internal.chain.GuardChains;
import dev.tendril.auth.internal.endpoint.MountedRoutes;
import dev.tendril.auth.internal.flow.apikey.ApiKeyGate;
import dev.tendril.auth.internal.flow.basic.BasicGate;
import dev.tendril.auth.internal.flow.password.PasswordConfirmed;
import dev.tendril.auth.internal.flow.twofactor.SecondFactorRequirement;
import dev.tendril.auth.internal.guard.Guards;
import dev.tendril.auth.internal.guard.LostSessions;
import dev.tendril.auth.internal.middleware.AuthMiddleware;
import dev.tendril.auth.internal.middleware.Redirects;
import dev.tendril.auth.internal.middleware.RightsRequirement;
import dev.tendril.auth.internal.middleware.RouteGuarding;
import dev.tendril.auth.internal.middleware.UnmatchedRoutes;
import dev.tendril.auth.internal.provider.Providers;
import dev.tendril.auth.internal.store.JdbcAuthStore;
import dev.tendril.auth.internal.view.AuthDialect;
import dev.tendril.auth.internal.view.UserArguments;
import dev.tendril.auth.spi.AuthFlow;
import dev.tendril.auth.store.AuthStore;
import dev.tendril.web.error.ErrorResponder;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewarePipeline;
import org.apache.catalina.session.StandardManager;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.tomcat.TomcatContextCustomizer;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletPath;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.thymeleaf.dialect.IDialect;

/** Puts the guards in front of routes: their middleware, their endpoints, and Spring Security's filter chain. */
@AutoConfiguration(
        after = AuthAutoConfiguration.class,
        afterName = "dev.tendril.web.autoconfigure.MiddlewareAutoConfiguration",
        beforeName = {
            "org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration",
            "org.springframework.boot.security.autoconfigure.actuate.web.servlet.ManagementWebSecurityAutoConfiguration"
        })
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBooleanProperty(name = "tendril.auth.enabled", matchIfMissing = true)
public final class AuthWebAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    RouteGuarding tendrilRouteGuarding(
            Guards guards, MiddlewarePipeline middleware, ObjectProvider<DispatcherServletPath> servletPath) {
        return new RouteGuarding(
                guards,
                middleware,
                new Redirects(servletPath.getIfUnique(() -> () -> "/").getPrefix()));
    }

    @Bean
    @ConditionalOnMissingBean
    GuardChains tendrilGuardChains(RouteGuarding guarding, ErrorResponder errors) {
        return new GuardChains(guarding, errors);
    }

    @Bean
    @ConditionalOnMissingBean(name = "tendrilGuardCustomizer")
    Customizer<HttpSecurity> tendrilGuardCustomizer(GuardChains chains) {
        return chains::join;
    }

    @Bean
    @ConditionalOnMissingBean
    SecurityFilterChain tendrilSecurityFilterChain(GuardChains chains, HttpSecurity http) {
        return chains.build(http);
    }

    @Bean
    @ConditionalOnMissingBean(name = "tendrilRemainingRoutes")
    WebSecurityCustomizer tendrilRemainingRoutes(
            GuardChains chains, ObjectProvider<SecurityFilterChain> all, ObjectProvider<HttpSecurity> http) {
        return web -> chains.complete(web, all.stream().toList(), http::getObject);
    }

    @Bean
    @ConditionalOnMissingBean
    UnmatchedRoutes tendrilUnmatchedRoutes(AuthProperties properties, ObjectProvider<SecurityFilterChain> chains) {
        return new UnmatchedRoutes(
                properties.unmatchedRoutes() == AuthProperties.Unmatched.PUBLIC,
                () -> chains.orderedStream().toList());
    }

    @Bean
    @ConditionalOnMissingBean
    MountedRoutes tendrilMountedRoutes(RouteGuarding guarding, ObjectProvider<AuthFlow> flows) {
        return new MountedRoutes(guarding, flows.orderedStream().toList());
    }

    @Bean
    @ConditionalOnMissingBean(name = "tendrilAuthRouter")
    RouterFunction<ServerResponse> tendrilAuthRouter(
            MountedRoutes routes, @Qualifier("requestMappingHandlerMapping") RequestMappingHandlerMapping controllers) {
        return routes.router(controllers.getHandlerMethods().keySet());
    }

    @Bean
    @ConditionalOnMissingBean(name = "tendrilLoginPages")
    HandlerMapping tendrilLoginPages(MountedRoutes routes) {
        return routes.pages();
    }

    @Bean
    @ConditionalOnMissingBean
    UserArguments tendrilUserArguments(ObjectProvider<AuthManager> auth) {
        return new UserArguments(SingletonSupplier.of(auth::getObject));
    }

    @Bean
    @ConditionalOnMissingBean(name = "tendrilProviderCheck")
    SmartInitializingSingleton tendrilProviderCheck(Providers providers, AuthStore store, Tenancy tenancy) {
        return () -> {
            providers.check();
            if (!(store instanceof JdbcAuthStore)) {
                tenancy.warnOfSharedStore();
            }
        };
    }

    @Configuration(proxyBeanMethods = false)
    static class MiddlewareConfiguration {

        private final RouteGuarding guarding;
        private final RoleReach rights;

        MiddlewareConfiguration(RouteGuarding guarding, BeanFactory beans) {
            this.guarding = guarding;
            this.rights = RoleReach.of(beans);
        }

        @Bean
        @ConditionalOnMissingBean(name = "authMiddleware")
        Middleware authMiddleware() {
            return AuthMiddleware.auth(guarding);
        }

        @Bean
        @ConditionalOnMissingBean(name = "basicMiddleware")
        Middleware basicMiddleware() {
            return AuthMiddleware.gate("basic", arguments -> new BasicGate(guarding.guards(), arguments));
        }

        @Bean
        @ConditionalOnMissingBean(name = "apiKeyMiddleware")
        Middleware apiKeyMiddleware() {
            return AuthMiddleware.gate("api-key", arguments -> new ApiKeyGate(guarding.guards(), arguments));
        }

        @Bean
        @ConditionalOnMissingBean(name = "guestMiddleware")
        Middleware guestMiddleware() {
            return AuthMiddleware.guest(guarding);
        }

        @Bean
        @ConditionalOnMissingBean(name = "publicMiddleware")
        Middleware publicMiddleware() {
            return AuthMiddleware.open(guarding);
        }

        @Bean
        @ConditionalOnMissingBean(name = "roleMiddleware")
        Middleware roleMiddleware() {
            return AuthMiddleware.requirement(
                    "role", arguments -> new RightsRequirement(guarding, true, arguments, rights));
        }

        @Bean
        @ConditionalOnMissingBean(name = "permissionMiddleware")
        Middleware permissionMiddleware() {
            return AuthMiddleware.requirement(
                    "permission", arguments -> new RightsRequirement(guarding, false, arguments, rights));
        }

        @Bean
        @ConditionalOnMissingBean(name = "twoFactorMiddleware")
        Middleware twoFactorMiddleware() {
            return AuthMiddleware.requirement(
                    "two-factor", arguments -> new SecondFactorRequirement(guarding, arguments));
        }

        @Bean
        @ConditionalOnMissingBean(name = "tendrilPasswordConfirmedMiddleware")
        Middleware tendrilPasswordConfirmedMiddleware() {
            return AuthMiddleware.requirement(
                            "password-confirmed", arguments -> new PasswordConfirmed(guarding, arguments))
                    .givingWay();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass({TomcatContextCustomizer.class, StandardManager.class})
    static class TomcatConfiguration {

        @Bean
        @ConditionalOnMissingBean
        LostSessions tendrilLostSessions(ConfigurableApplicationContext context) {
            return new LostSessions(context);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(IDialect.class)
    static class ThymeleafConfiguration {

        @Bean
        @ConditionalOnMissingBean
        AuthDialect tendrilAuthDialect(ObjectProvider<AuthManager> auth, BeanFactory beans) {
            return new AuthDialect(SingletonSupplier.of(auth::getObject), RoleReach.of(beans));
        }
    }
}
