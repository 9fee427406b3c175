package dev.tendril.orm.autoconfigure;

import dev.tendril.orm.internal.StatusResolver;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;

/** Gives the ORM's exceptions their HTTP status in Spring MVC. */
@AutoConfiguration
@ConditionalOnBooleanProperty(name = "tendril.orm.enabled", matchIfMissing = true)
@ConditionalOnClass(name = "org.springframework.web.servlet.DispatcherServlet")
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public final class OrmWebAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean(name = "tendrilOrmStatusResolver")
    StatusResolver tendrilOrmStatusResolver() {
        return new StatusResolver();
    }
}
