package dev.tendril.wire.autoconfigure;

import dev.tendril.orm.Orm;
import dev.tendril.wire.internal.entities.Entities;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Joins up with the orm area. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(Orm.class)
final class WireOrmConfiguration {

    @Bean
    @ConditionalOnMissingBean
    Entities wireEntities(ObjectProvider<Orm> orm) {
        return new Entities(orm::getObject);
    }
}
