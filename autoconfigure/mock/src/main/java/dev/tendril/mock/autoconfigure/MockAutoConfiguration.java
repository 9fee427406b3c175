package dev.tendril.mock.autoconfigure;

import dev.tendril.mock.MockType;
import dev.tendril.mock.Mocks;
import dev.tendril.mock.factory.Factories;
import dev.tendril.mock.factory.FactoryDefinition;
import dev.tendril.mock.internal.Limits;
import dev.tendril.mock.internal.MockRoutes;
import dev.tendril.mock.internal.NamedTemplates;
import dev.tendril.mock.internal.WorkingMemory;
import dev.tendril.orm.Orm;
import java.time.Clock;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.ConfigurableEnvironment;

/** Configures the mock generator, its endpoint where that is switched on, and factories where there is an ORM. */
@AutoConfiguration(afterName = "dev.tendril.orm.autoconfigure.OrmAutoConfiguration")
@ConditionalOnBooleanProperty(name = "tendril.mock.enabled", matchIfMissing = true)
@EnableConfigurationProperties(MockProperties.class)
public final class MockAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    Mocks tendrilMock(MockProperties properties, ObjectProvider<MockType> types) {
        return Mocks.create()
                .withLocale(properties.locale())
                .withMaxDepth(properties.maxDepth())
                .withTypes(types.orderedStream().toList());
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "org.springframework.web.servlet.DispatcherServlet")
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnBooleanProperty("tendril.mock.endpoint.enabled")
    static class EndpointConfiguration {

        @Bean
        @ConditionalOnMissingBean(name = "tendrilMockRoutes")
        MockRoutes tendrilMockRoutes(Mocks mock, MockProperties properties, ConfigurableEnvironment environment) {
            MockProperties.Endpoint endpoint = properties.endpoint();
            Limits limits = new Limits(
                    (int) endpoint.maxRequestSize().toBytes(),
                    endpoint.maxRowSize().toBytes(),
                    endpoint.maxOutputSize().toBytes(),
                    endpoint.maxValues(),
                    endpoint.maxUniqueValues(),
                    new WorkingMemory(endpoint.maxMemory().toBytes()));
            return new MockRoutes(
                    mock, endpoint.path(), limits, endpoint.allowedOrigins(), NamedTemplates.read(environment));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "dev.tendril.orm.Orm")
    @ConditionalOnBean(type = "dev.tendril.orm.Orm")
    static class FactoryConfiguration {

        @Bean
        @ConditionalOnMissingBean
        Factories tendrilFactories(
                Orm orm, Mocks mock, ObjectProvider<FactoryDefinition<?>> definitions, ObjectProvider<Clock> clock) {
            return new Factories(orm, mock, definitions.orderedStream().toList(), clock.getIfUnique(Clock::systemUTC));
        }
    }
}
