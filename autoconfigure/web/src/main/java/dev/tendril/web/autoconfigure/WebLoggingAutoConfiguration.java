package dev.tendril.web.autoconfigure;

import dev.tendril.logging.ExceptionReporter;
import dev.tendril.logging.Logs;
import dev.tendril.web.error.ErrorListener;
import dev.tendril.web.internal.logging.AuditMiddleware;
import dev.tendril.web.internal.logging.ErrorReports;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.throttle.ClientAddresses;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;

/** Joins errors and middleware to the logging starter, where it is present. */
@AutoConfiguration(
        before = ErrorHandlingAutoConfiguration.class,
        afterName = "dev.tendril.logging.autoconfigure.LoggingAutoConfiguration")
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBooleanProperty(name = "tendril.web.enabled", matchIfMissing = true)
@ConditionalOnClass(name = "dev.tendril.logging.Logs")
@ConditionalOnBean(type = "dev.tendril.logging.Logs")
public final class WebLoggingAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean(name = "errorLogger")
    ErrorListener errorLogger(ExceptionReporter reporter) {
        return new ErrorReports(reporter);
    }

    @Bean
    @ConditionalOnMissingBean(name = "auditMiddleware")
    Middleware auditMiddleware(Logs logs, ObjectProvider<ClientAddresses> addresses) {
        return new AuditMiddleware(logs.channel("audit"), addresses::getObject);
    }
}
