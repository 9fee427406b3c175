package dev.tendril.web.autoconfigure;

import dev.tendril.web.Responses;
import dev.tendril.web.internal.response.EventStreams;
import dev.tendril.web.internal.response.FlashDialect;
import dev.tendril.web.internal.response.OldInput;
import dev.tendril.web.internal.response.ResponseServices;
import dev.tendril.web.internal.session.GuestData;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.function.SingletonSupplier;
import org.thymeleaf.dialect.IDialect;
import tools.jackson.databind.json.JsonMapper;

/** Provides what {@link Responses} needs for streams, events and flash data. */
@AutoConfiguration
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBooleanProperty(name = "tendril.web.enabled", matchIfMissing = true)
@EnableConfigurationProperties(TendrilWebProperties.class)
public final class ResponsesAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    EventStreams tendrilEventStreams(TendrilWebProperties properties, ObjectProvider<JsonMapper> json) {
        return new EventStreams(
                appMapper(json),
                properties.getEvents().getHeartbeatInterval(),
                properties.getEvents().streamsFor(Runtime.getRuntime().maxMemory()));
    }

    @Bean
    @ConditionalOnMissingBean(name = "tendrilGuestDataFilter")
    FilterRegistrationBean<Filter> tendrilGuestDataFilter(TendrilWebProperties properties) {
        FilterRegistrationBean<Filter> registration =
                new FilterRegistrationBean<>(new GuestData(properties.getMaxGuestData()));
        // Inside Spring Session's filter, and outside Boot's request context filter at -105.
        registration.setOrder(-106);
        registration.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ASYNC, DispatcherType.ERROR);
        return registration;
    }

    @Bean(ResponseServices.BEAN_NAME)
    @ConditionalOnMissingBean
    ResponseServices tendrilResponseServices(
            TendrilWebProperties properties, ObjectProvider<JsonMapper> json, EventStreams events) {
        return new ResponseServices(appMapper(json), new OldInput(properties.getNeverFlash()), events);
    }

    static Supplier<JsonMapper> appMapper(ObjectProvider<JsonMapper> json) {
        return SingletonSupplier.of(() -> json.getIfUnique(JsonMapper::shared));
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(IDialect.class)
    static class ThymeleafConfiguration {

        @Bean
        @ConditionalOnMissingBean(name = "flashDialect")
        IDialect flashDialect() {
            return new FlashDialect();
        }
    }
}
