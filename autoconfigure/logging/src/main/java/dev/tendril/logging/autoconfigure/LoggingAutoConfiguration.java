package dev.tendril.logging.autoconfigure;

import dev.tendril.logging.Channel;
import dev.tendril.logging.ExceptionReporter;
import dev.tendril.logging.LogContext;
import dev.tendril.logging.LogHandler;
import dev.tendril.logging.Logs;
import dev.tendril.logging.internal.DefaultLogs;
import dev.tendril.logging.internal.DefaultReporter;
import dev.tendril.logging.internal.HandlerBeans;
import dev.tendril.logging.internal.LoggingSettings;
import dev.tendril.logging.internal.Outputs;
import dev.tendril.logging.internal.RequestFilter;
import dev.tendril.logging.internal.SentrySink;
import dev.tendril.logging.internal.Worker;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.binder.MeterBinder;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.time.Clock;
import java.util.Map;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.core.task.TaskDecorator;

/** Configures channels, request context and exception reports. */
@AutoConfiguration
@ConditionalOnBooleanProperty(name = "tendril.logging.enabled", matchIfMissing = true)
@EnableConfigurationProperties(LoggingSettings.class)
public final class LoggingAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    Outputs tendrilLogOutputs(LoggingSettings settings, Environment environment) {
        return Outputs.of(settings, environment);
    }

    @Bean
    @ConditionalOnMissingBean
    HandlerBeans tendrilLogHandlerBeans(Outputs outputs, Map<String, LogHandler> handlers) {
        return new HandlerBeans(outputs, handlers);
    }

    @Bean
    @ConditionalOnMissingBean
    Logs tendrilLogs(Outputs outputs) {
        return new DefaultLogs(outputs);
    }

    @Bean
    @ConditionalOnMissingBean
    Channel tendrilDefaultChannel(Logs logs) {
        return logs.defaultChannel();
    }

    @Bean
    @ConditionalOnMissingBean(ExceptionReporter.class)
    DefaultReporter tendrilExceptionReporter(
            Outputs outputs,
            LoggingSettings settings,
            ConfigurableApplicationContext context,
            ObjectProvider<Clock> clock) {
        return new DefaultReporter(
                outputs,
                settings,
                context.getEnvironment(),
                clock.getIfUnique(Clock::systemUTC),
                context.getBeanFactory());
    }

    @Bean
    @ConditionalOnMissingBean(name = "tendrilLogContextDecorator")
    TaskDecorator tendrilLogContextDecorator() {
        return LogContext::carrying;
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class ServletConfiguration {

        @Bean
        @ConditionalOnMissingBean(name = "tendrilRequestLogFilter")
        FilterRegistrationBean<Filter> tendrilRequestLogFilter(
                LoggingSettings settings, Logs logs, ExceptionReporter reporter) {
            return register(
                    new RequestFilter(settings.requests(), logs.channel("http"), reporter),
                    Ordered.HIGHEST_PRECEDENCE + 10);
        }

        @Bean
        @ConditionalOnMissingBean(name = "tendrilLogUserFilter")
        FilterRegistrationBean<Filter> tendrilLogUserFilter(Environment environment) {
            // Between Spring Security's filter and the route's guards, so that a refusal's entry has the user too.
            int security = environment.getProperty("spring.security.filter.order", Integer.class, -100);
            return register(RequestFilter::noteUser, Math.min(Integer.MAX_VALUE - 3, security) + 1);
        }

        /** For a user whom one of the app's own filters signs in. Those that wrap the request have orders up to 0. */
        @Bean
        @ConditionalOnMissingBean(name = "tendrilLogLateUserFilter")
        FilterRegistrationBean<Filter> tendrilLogLateUserFilter() {
            return register((request, response, chain) -> RequestFilter.noteUser(request, response, chain), 5);
        }

        private static FilterRegistrationBean<Filter> register(Filter filter, int order) {
            FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(filter);
            registration.setOrder(order);
            registration.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ASYNC, DispatcherType.ERROR);
            return registration;
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "io.sentry.Sentry")
    static class SentryConfiguration {

        @Bean
        @ConditionalOnMissingBean(name = "sentrySink")
        SentrySink sentrySink(LoggingSettings settings, Outputs outputs) {
            return new SentrySink(
                    settings.reports().sentryDsn(), settings.reports().sentryEnvironment(), outputs.redactor());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "io.micrometer.core.instrument.MeterRegistry")
    static class MetricsConfiguration {

        @Bean
        @ConditionalOnMissingBean(name = "tendrilLogMetrics")
        MeterBinder tendrilLogMetrics(Outputs outputs) {
            return registry -> FunctionCounter.builder(
                            "tendril.logging.dropped",
                            outputs,
                            all -> all.workers().stream()
                                    .mapToLong(Worker::dropped)
                                    .sum())
                    .description("Log entries and reports dropped because a queue was full")
                    .register(registry);
        }
    }
}
