package dev.tendril.web.autoconfigure;

import dev.tendril.web.InvalidWebSettingException;
import dev.tendril.web.internal.headers.CacheMiddleware;
import dev.tendril.web.internal.headers.CorsMiddleware;
import dev.tendril.web.internal.headers.SecureHeadersMiddleware;
import dev.tendril.web.internal.middleware.MiddlewareEndpoint;
import dev.tendril.web.internal.signed.SignedMiddleware;
import dev.tendril.web.internal.throttle.MemoryThrottleStore;
import dev.tendril.web.internal.throttle.RedisThrottleStore;
import dev.tendril.web.internal.throttle.ThrottleMiddleware;
import dev.tendril.web.internal.throttle.TrustedProxies;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.MiddlewarePipeline;
import dev.tendril.web.secret.SignedUrls;
import dev.tendril.web.throttle.ClientAddresses;
import dev.tendril.web.throttle.ThrottleStore;
import java.time.Clock;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.util.function.SingletonSupplier;

/** Provides the middleware throttle, cors, secure-headers, signed and cache, and the Actuator endpoint. */
@AutoConfiguration(
        after = MiddlewareAutoConfiguration.class,
        afterName = "org.springframework.boot.data.redis.autoconfigure.DataRedisAutoConfiguration")
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBooleanProperty(name = "tendril.web.enabled", matchIfMissing = true)
@EnableConfigurationProperties(TendrilWebProperties.class)
public final class BuiltInMiddlewareAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    ClientAddresses clientAddresses(TendrilWebProperties properties) {
        return new TrustedProxies(properties.getTrustedProxies(), properties.getForwardedHeader());
    }

    @Bean
    @ConditionalOnMissingBean
    ThrottleStore throttleStore(TendrilWebProperties properties, ObjectProvider<Clock> clock) {
        if (properties.getThrottle().getStore() == TendrilWebProperties.Store.REDIS) {
            throw new InvalidWebSettingException(
                    "tendril.web.throttle.store is redis, but there is no RedisConnectionFactory.",
                    "Add spring-boot-starter-data-redis, or set the store to memory.");
        }
        return new MemoryThrottleStore(properties.getThrottle().getMaxKeys(), clock.getIfUnique(Clock::systemUTC));
    }

    @Bean
    @ConditionalOnMissingBean(name = "throttleMiddleware")
    Middleware throttleMiddleware(ThrottleStore store, ClientAddresses addresses, ObjectProvider<Clock> clock) {
        return new ThrottleMiddleware(store, addresses, clock.getIfUnique(Clock::systemUTC));
    }

    @Bean
    @ConditionalOnMissingBean(name = "corsMiddleware")
    Middleware corsMiddleware(TendrilWebProperties properties) {
        return new CorsMiddleware(properties.getCors().getAllowedOrigins());
    }

    @Bean
    @ConditionalOnMissingBean(name = "secureHeadersMiddleware")
    Middleware secureHeadersMiddleware() {
        return new SecureHeadersMiddleware();
    }

    @Bean
    @ConditionalOnMissingBean(name = "tendrilSignedMiddleware")
    Middleware tendrilSignedMiddleware(ObjectProvider<SignedUrls> urls) {
        return new SignedMiddleware(SingletonSupplier.of(urls::getObject));
    }

    @Bean
    @ConditionalOnMissingBean(name = "cacheMiddleware")
    Middleware cacheMiddleware() {
        return new CacheMiddleware();
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(RedisConnectionFactory.class)
    @ConditionalOnBean(RedisConnectionFactory.class)
    @ConditionalOnProperty(name = "tendril.web.throttle.store", havingValue = "redis")
    static class RedisConfiguration {

        @Bean
        @ConditionalOnMissingBean
        ThrottleStore redisThrottleStore(RedisConnectionFactory connections, TendrilWebProperties properties) {
            return new RedisThrottleStore(
                    connections,
                    properties.getThrottle().getKeyPrefix(),
                    properties.getThrottle().getMaxKeys());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    static class EndpointConfiguration {

        @Bean
        @ConditionalOnMissingBean
        @ConditionalOnAvailableEndpoint
        MiddlewareEndpoint middlewareEndpoint(MiddlewarePipeline pipeline) {
            return new MiddlewareEndpoint(pipeline);
        }
    }
}
