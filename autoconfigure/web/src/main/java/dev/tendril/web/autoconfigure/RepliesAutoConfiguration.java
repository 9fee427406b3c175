package dev.tendril.web.autoconfigure;

import dev.tendril.web.InvalidWebSettingException;
import dev.tendril.web.internal.once.DefaultAtMostOnce;
import dev.tendril.web.internal.once.IdempotentMiddleware;
import dev.tendril.web.internal.once.MemoryReplyStore;
import dev.tendril.web.internal.once.RecordingFilter;
import dev.tendril.web.internal.once.RedisReplyStore;
import dev.tendril.web.internal.once.ReplyStore;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.once.AtMostOnce;
import dev.tendril.web.secret.SignedUrlScope;
import dev.tendril.web.throttle.ClientAddresses;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.util.function.SingletonSupplier;

/** Provides the store of replies, and the idempotent middleware. */
@AutoConfiguration(
        after = BuiltInMiddlewareAutoConfiguration.class,
        afterName = "org.springframework.boot.data.redis.autoconfigure.DataRedisAutoConfiguration")
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBooleanProperty(name = "tendril.web.enabled", matchIfMissing = true)
@EnableConfigurationProperties(TendrilWebProperties.class)
public final class RepliesAutoConfiguration {

    /** After the character encoding's filter, and outside those of errors and sessions. */
    private static final int FILTER_ORDER = Ordered.HIGHEST_PRECEDENCE + 1;

    @Bean
    @ConditionalOnMissingBean
    ReplyStore tendrilReplyStore(TendrilWebProperties properties, ObjectProvider<Clock> clock) {
        ReplyProperties replies = properties.getReplies().checked();
        if (replies.getStore() == TendrilWebProperties.Store.REDIS) {
            throw new InvalidWebSettingException(
                    "tendril.web.replies.store is redis, but there is no RedisConnectionFactory.",
                    "Add spring-boot-starter-data-redis, or set the store to memory.");
        }
        return new MemoryReplyStore(
                replies.getMaxSize().toBytes(), replies.getTtl(), clock.getIfUnique(Clock::systemUTC));
    }

    @Bean
    @ConditionalOnMissingBean
    AtMostOnce tendrilAtMostOnce(ReplyStore store, ObjectProvider<ClientAddresses> addresses) {
        return new DefaultAtMostOnce(store, addresses.getIfAvailable(() -> HttpServletRequest::getRemoteAddr));
    }

    @Bean
    @ConditionalOnMissingBean(name = "tendrilIdempotentMiddleware")
    Middleware tendrilIdempotentMiddleware(AtMostOnce replies, ObjectProvider<SignedUrlScope> tenants) {
        return new IdempotentMiddleware(replies, SingletonSupplier.of(() -> tenants.getIfAvailable(() -> () -> null)));
    }

    @Bean
    @ConditionalOnMissingBean(name = "tendrilRecordingFilter")
    FilterRegistrationBean<Filter> tendrilRecordingFilter() {
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(new RecordingFilter());
        registration.setOrder(FILTER_ORDER);
        registration.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ASYNC);
        return registration;
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(RedisConnectionFactory.class)
    @ConditionalOnBean(RedisConnectionFactory.class)
    @ConditionalOnProperty(name = "tendril.web.replies.store", havingValue = "redis")
    static class RedisConfiguration {

        @Bean
        @ConditionalOnMissingBean
        ReplyStore tendrilRedisReplyStore(RedisConnectionFactory connections, TendrilWebProperties properties) {
            ReplyProperties replies = properties.getReplies().checked();
            return new RedisReplyStore(
                    connections, replies.getKeyPrefix(), replies.getMaxSize().toBytes(), replies.getTtl());
        }

        /** A page without the store's token could not retry its first request. Asking for it does not wait. */
        @Bean
        @ConditionalOnMissingBean(name = "tendrilReplyStoreToken")
        SmartInitializingSingleton tendrilReplyStoreToken(ReplyStore store) {
            return store::identity;
        }
    }
}
