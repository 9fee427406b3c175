package dev.tendril.web.autoconfigure;

import dev.tendril.web.error.ChallengeSource;
import dev.tendril.web.error.ErrorFormatter;
import dev.tendril.web.error.ErrorListener;
import dev.tendril.web.error.ErrorResponder;
import dev.tendril.web.error.ExceptionMapper;
import dev.tendril.web.internal.Envelopes;
import dev.tendril.web.internal.error.DefaultErrorResponder;
import dev.tendril.web.internal.error.ErrorInterception;
import dev.tendril.web.internal.error.ErrorLogger;
import dev.tendril.web.internal.error.ErrorTemplates;
import dev.tendril.web.internal.error.ExceptionMappers;
import dev.tendril.web.internal.error.ProblemErrorController;
import dev.tendril.web.internal.error.ProblemWriter;
import dev.tendril.web.internal.error.Problems;
import dev.tendril.web.internal.error.WholeCharacters;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.time.Clock;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;
import org.springframework.boot.webmvc.error.ErrorAttributes;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import tools.jackson.databind.json.JsonMapper;

/** Answers errors with problem documents. */
@AutoConfiguration(before = ErrorMvcAutoConfiguration.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBooleanProperty(name = "tendril.web.enabled", matchIfMissing = true)
@EnableConfigurationProperties(TendrilWebProperties.class)
public final class ErrorHandlingAutoConfiguration {

    /** Inside Boot's encoding and observation filters, and outside Spring Session's and Spring Security's. */
    private static final int FILTER_ORDER = Ordered.HIGHEST_PRECEDENCE + 20;

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnProperty(name = "tendril.web.errors.format", havingValue = "envelope")
    ErrorFormatter envelopeErrorFormatter() {
        return (problem, request) -> Envelopes.error(problem);
    }

    @Bean
    @ConditionalOnMissingBean(name = "errorLogger")
    @Order(Ordered.LOWEST_PRECEDENCE)
    ErrorListener errorLogger() {
        return new ErrorLogger();
    }

    @Bean
    @ConditionalOnMissingBean
    ExceptionMappers tendrilExceptionMappers(
            ObjectProvider<ExceptionMapper> mappers, ObjectProvider<JsonMapper> json, ApplicationContext context) {
        return new ExceptionMappers(mappers, context, ResponsesAutoConfiguration.appMapper(json));
    }

    @Bean
    @ConditionalOnMissingBean(ErrorResponder.class)
    DefaultErrorResponder errorResponder(
            ExceptionMappers mappers,
            ObjectProvider<ErrorListener> listeners,
            ObjectProvider<ErrorFormatter> formatter,
            ObjectProvider<JsonMapper> json,
            ObjectProvider<Clock> clock,
            TendrilWebProperties properties,
            ApplicationContext context) {
        TendrilWebProperties.Errors errors = properties.getErrors();
        return new DefaultErrorResponder(
                new Problems(
                        mappers,
                        listeners,
                        context.getBeanProvider(ChallengeSource.class),
                        context,
                        new Problems.Extras(
                                errors.isIncludeCauses(),
                                errors.isIncludeStackTrace(),
                                errors.isIncludeTimestamp() ? clock.getIfUnique(Clock::systemUTC) : null)),
                new ProblemWriter(json.getIfUnique(JsonMapper::shared), formatter.getIfAvailable()),
                new ErrorTemplates(context, clock.getIfUnique(Clock::systemUTC)));
    }

    @Bean
    @ConditionalOnBean(DefaultErrorResponder.class)
    @ConditionalOnBooleanProperty(name = "tendril.web.errors.enabled", matchIfMissing = true)
    @ConditionalOnMissingBean({ErrorController.class, ErrorAttributes.class})
    ProblemErrorController problemErrorController(DefaultErrorResponder responder) {
        return new ProblemErrorController(responder);
    }

    @Bean
    @ConditionalOnMissingBean
    ErrorInterception tendrilErrorInterception(
            ErrorResponder responder,
            ExceptionMappers mappers,
            ObjectProvider<ProblemErrorController> controller,
            TendrilWebProperties properties) {
        boolean everything = controller.getIfAvailable() != null || !(responder instanceof DefaultErrorResponder);
        return new ErrorInterception(
                responder, mappers, everything && properties.getErrors().isEnabled());
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnBooleanProperty(name = "tendril.web.errors.enabled", matchIfMissing = true)
    WholeCharacters tendrilWholeCharacters() {
        return new WholeCharacters();
    }

    @Bean
    @ConditionalOnMissingBean(name = "tendrilErrorFilter")
    FilterRegistrationBean<Filter> tendrilErrorFilter(ErrorInterception interception) {
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(interception::filter);
        registration.setOrder(FILTER_ORDER);
        registration.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ASYNC);
        return registration;
    }
}
