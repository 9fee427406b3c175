package dev.tendril.orm.autoconfigure;

import dev.tendril.orm.EntityListener;
import dev.tendril.orm.GlobalScope;
import dev.tendril.orm.LazyLoadingListener;
import dev.tendril.orm.Orm;
import dev.tendril.orm.OrmJacksonModule;
import dev.tendril.orm.internal.EntityScan;
import dev.tendril.sql.Db;
import java.time.Clock;
import java.time.ZoneId;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.cache.CacheManager;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.data.jdbc.core.convert.JdbcConverter;
import org.springframework.data.jdbc.core.convert.JdbcCustomConversions;

/** Configures an {@link Orm} on the application's {@link Db}, with Spring Data's names and conversions. */
@AutoConfiguration(
        afterName = {
            "dev.tendril.sql.autoconfigure.SqlAutoConfiguration",
            "org.springframework.boot.data.jdbc.autoconfigure.DataJdbcRepositoriesAutoConfiguration"
        })
@ConditionalOnBooleanProperty(name = "tendril.orm.enabled", matchIfMissing = true)
@ConditionalOnSingleCandidate(Db.class)
@EnableConfigurationProperties(OrmProperties.class)
public final class OrmAutoConfiguration {

    @Bean
    @Lazy(false)
    @ConditionalOnMissingBean
    Orm tendrilOrm(
            Db db,
            OrmProperties properties,
            ApplicationContext context,
            ObjectProvider<GlobalScope<?>> scopes,
            ObjectProvider<EntityListener<?>> listeners) {
        Orm.Builder builder = Orm.builder(db)
                .entities(EntityScan.find(context))
                .clock(context.getBeanProvider(Clock.class).getIfUnique(() -> Clock.system(ZoneId.systemDefault())))
                .lazyLoading(properties.lazyLoading())
                .lazyLoadingListeners(() -> context.getBeanProvider(LazyLoadingListener.class)
                        .orderedStream()
                        .toList())
                .globalScopes(() -> scopes.orderedStream().toList())
                .entityListeners(() -> listeners.orderedStream().toList())
                .cacheManager(() -> Optional.ofNullable(
                        context.getBeanProvider(CacheManager.class).getIfUnique()));
        context.getBeanProvider(JdbcConverter.class)
                .ifUnique(converter -> builder.mapping(converter, context.getBean(JdbcCustomConversions.class)));
        return builder.build();
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "tools.jackson.databind.json.JsonMapper")
    static class JsonConfiguration {

        @Bean
        @ConditionalOnMissingBean
        OrmJacksonModule tendrilOrmJacksonModule(ObjectProvider<Orm> orm) {
            return new OrmJacksonModule(orm::getObject);
        }
    }
}
