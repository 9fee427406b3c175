package dev.tendril.web.autoconfigure;

import dev.tendril.web.error.ErrorResponder;
import dev.tendril.web.internal.middleware.DefaultMiddlewarePipeline;
import dev.tendril.web.internal.middleware.MiddlewareFilter;
import dev.tendril.web.internal.middleware.MiddlewareInterceptor;
import dev.tendril.web.internal.middleware.Stage;
import dev.tendril.web.middleware.MiddlewarePipeline;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.util.EnumSet;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletPath;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** Runs the middleware that rules and annotations attach. */
@AutoConfiguration(after = ErrorHandlingAutoConfiguration.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBooleanProperty(name = "tendril.web.enabled", matchIfMissing = true)
@ConditionalOnMissingBean(MiddlewarePipeline.class)
@EnableConfigurationProperties(TendrilWebProperties.class)
public final class MiddlewareAutoConfiguration {

    /** After Boot's request context filter at -105, and before Spring Security's at -100. */
    private static final int EARLY_ORDER = -102;

    /** After the filters that may wrap the request, whose orders end at 0. */
    private static final int LATE_ORDER = 10;

    @Bean
    @ConditionalOnMissingBean(MiddlewarePipeline.class)
    DefaultMiddlewarePipeline middlewarePipeline(
            ApplicationContext context,
            TendrilWebProperties properties,
            ObjectProvider<DispatcherServletPath> servletPath) {
        return new DefaultMiddlewarePipeline(
                context,
                properties::applyTo,
                servletPath.getIfUnique(() -> () -> "/").getPrefix(),
                properties.isStrictRules());
    }

    @Bean
    @ConditionalOnMissingBean(name = "earlyMiddlewareFilter")
    FilterRegistrationBean<Filter> earlyMiddlewareFilter(
            DefaultMiddlewarePipeline pipeline, ErrorResponder errors, Environment environment) {
        return register(
                new MiddlewareFilter(pipeline, errors, Stage.EARLY),
                Math.min(EARLY_ORDER, securityOrder(environment) - 1));
    }

    /** One place is left free after Spring Security's filter, at which the logging starter notes the user. */
    @Bean
    @ConditionalOnMissingBean(name = "guardMiddlewareFilter")
    FilterRegistrationBean<Filter> guardMiddlewareFilter(
            DefaultMiddlewarePipeline pipeline, ErrorResponder errors, Environment environment) {
        return register(new MiddlewareFilter(pipeline, errors, Stage.GUARDS), securityOrder(environment) + 2);
    }

    @Bean
    @ConditionalOnMissingBean(name = "middlewareFilter")
    FilterRegistrationBean<Filter> middlewareFilter(
            DefaultMiddlewarePipeline pipeline, ErrorResponder errors, Environment environment) {
        return register(
                new MiddlewareFilter(pipeline, errors, Stage.LATE),
                Math.max(LATE_ORDER, securityOrder(environment) + 3));
    }

    @Bean
    @ConditionalOnMissingBean(name = "middlewareInterceptor")
    MappedInterceptor middlewareInterceptor(DefaultMiddlewarePipeline pipeline) {
        return new MappedInterceptor(null, new MiddlewareInterceptor(pipeline));
    }

    /** Kept clear of the ends of the range, so that there is room on both sides. */
    private static int securityOrder(Environment environment) {
        int order = environment.getProperty("spring.security.filter.order", Integer.class, -100);
        return Math.max(Integer.MIN_VALUE + 1, Math.min(Integer.MAX_VALUE - 3, order));
    }

    private static FilterRegistrationBean<Filter> register(Filter filter, int order) {
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(filter);
        registration.setOrder(order);
        registration.setDispatcherTypes(EnumSet.complementOf(EnumSet.of(DispatcherType.ERROR)));
        return registration;
    }
}
