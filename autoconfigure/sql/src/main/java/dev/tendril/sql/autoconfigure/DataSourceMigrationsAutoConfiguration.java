package dev.tendril.sql.autoconfigure;

import dev.tendril.sql.migration.Migrator;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.boot.context.properties.source.UnboundElementsSourceFilter;
import org.springframework.boot.sql.init.dependency.DatabaseInitializationDependencyConfigurer;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/**
 * Gives each data source under {@code tendril.sql.migrations.data-sources} a {@link Migrator}, and runs it at start-up.
 * Test slices leave it out, as they do the beans of those data sources.
 */
@AutoConfiguration(after = SqlAutoConfiguration.class)
@ConditionalOnBooleanProperty(name = "tendril.sql.enabled", matchIfMissing = true)
@Import({DatabaseInitializationDependencyConfigurer.class, DataSourceMigrationsAutoConfiguration.Registrar.class})
public final class DataSourceMigrationsAutoConfiguration {

    record Registrar(Environment environment, BeanFactory beans) implements ImportBeanDefinitionRegistrar {

        @Override
        public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
            SqlProperties.Migrating settings = Binder.get(environment)
                    .bindOrCreate(
                            "tendril.sql.migrations",
                            Bindable.of(SqlProperties.Migrating.class),
                            new NoUnboundElementsBindHandler(BindHandler.DEFAULT, new UnboundElementsSourceFilter()));
            Migrators migrators = new Migrators((ListableBeanFactory) beans, settings);
            settings.dataSources().forEach((name, source) -> {
                String bean = Migrators.beanName(name);
                if (!registry.containsBeanDefinition(bean)) {
                    RootBeanDefinition migrator = new RootBeanDefinition(Migrator.class, () -> migrators.named(name));
                    migrator.setDefaultCandidate(false);
                    registry.registerBeanDefinition(bean, migrator);
                }
                if (settings.enabled() && source.enabled()) {
                    RootBeanDefinition initializer = new RootBeanDefinition(
                            MigrationInitializer.class,
                            () -> new MigrationInitializer(beans.getBean(bean, Migrator.class)));
                    initializer.setLazyInit(false);
                    registry.registerBeanDefinition("tendrilMigrationInitializer." + name, initializer);
                }
            });
        }
    }
}
