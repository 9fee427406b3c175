package dev.tendril.sql.autoconfigure;

import dev.tendril.sql.Db;
import dev.tendril.sql.QueryListener;
import dev.tendril.sql.internal.jdbc.QueryLogger;
import dev.tendril.sql.migration.Migrator;
import dev.tendril.sql.migration.Seeder;
import dev.tendril.sql.migration.Seeders;
import io.micrometer.observation.ObservationRegistry;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.sql.init.dependency.DatabaseInitializationDependencyConfigurer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/** Configures a {@link Db} on the application's data source, and runs migrations and seeders at start-up. */
@AutoConfiguration(afterName = "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration")
@ConditionalOnBooleanProperty(name = "tendril.sql.enabled", matchIfMissing = true)
@ConditionalOnSingleCandidate(DataSource.class)
@EnableConfigurationProperties(SqlProperties.class)
@Import({DatabaseInitializationDependencyConfigurer.class, DialectConfigurations.class})
public final class SqlAutoConfiguration {

    /** The builder that migrations use. Unlike the application's, it does not wait for them. */
    static final String MIGRATION_DB = "tendrilMigrationDb";

    @Bean
    @ConditionalOnMissingBean
    Db tendrilDb(
            DataSource dataSource,
            SqlProperties properties,
            ObjectProvider<QueryListener> listeners,
            ObjectProvider<ObservationRegistry> observations,
            Environment environment) {
        return configured(dataSource, properties)
                .withCursorSecrets(secrets(environment))
                .withListeners(new QueryLogger(properties.slowQueryThreshold(), properties.logBindings()))
                .withListeners(listeners.orderedStream().toArray(QueryListener[]::new))
                .withObservations(observations.getIfUnique(() -> ObservationRegistry.NOOP));
    }

    @Bean(name = MIGRATION_DB, defaultCandidate = false)
    @ConditionalOnMissingBean(name = MIGRATION_DB)
    Db tendrilMigrationDb(DataSource dataSource, SqlProperties properties) {
        return configured(dataSource, properties)
                .withListeners(new QueryLogger(Duration.ZERO, properties.logBindings()));
    }

    @Bean
    @ConditionalOnMissingBean
    Migrator tendrilMigrator(@Qualifier(MIGRATION_DB) Db db, ListableBeanFactory beans, SqlProperties properties) {
        return new Migrators(beans, properties.migrations()).main(db);
    }

    @Bean
    @Lazy(false)
    @ConditionalOnMissingBean
    @ConditionalOnBooleanProperty(name = "tendril.sql.migrations.enabled", matchIfMissing = true)
    MigrationInitializer tendrilMigrationInitializer(Migrator migrator) {
        return new MigrationInitializer(migrator);
    }

    @Bean
    @ConditionalOnMissingBean
    Seeders tendrilSeeders(
            Migrator migrator, ObjectProvider<Seeder> seeders, SqlProperties properties, Environment environment) {
        boolean allowed = properties.seeders().enabled()
                || properties.seeders().profiles().stream().anyMatch(environment::matchesProfiles);
        return new Seeders(migrator, allowed ? seeders.stream().toList() : List.of(), allowed);
    }

    /** Seeders may use any bean, so they run once all exist, which is still before the web server listens. */
    @Bean
    @ConditionalOnMissingBean(name = "tendrilSeederInitializer")
    SmartInitializingSingleton tendrilSeederInitializer(Seeders seeders) {
        return () -> {
            if (seeders.isAllowed()) {
                seeders.runPending();
            }
        };
    }

    private static Db configured(DataSource dataSource, SqlProperties properties) {
        Db db = Db.of(dataSource)
                .withStreamLimits(
                        properties.streams().maxOpen(), properties.streams().stallTimeout());
        db = properties.strictCursors() ? db.withStrictCursors() : db;
        return properties.legacyTimestamps() == null ? db : db.withLegacyTimestamps(properties.legacyTimestamps());
    }

    /** The app's secret, then its earlier ones. The web starter checks them, and explains one that is weak or unset. */
    private static List<String> secrets(Environment environment) {
        Binder binder = Binder.get(environment);
        List<String> secrets = Stream.concat(
                        Stream.of(binder.bind("tendril.secret", String.class).orElse("")),
                        binder
                                .bind("tendril.previous-secrets", Bindable.listOf(String.class))
                                .orElse(List.of())
                                .stream())
                .map(String::strip)
                .toList();
        Predicate<String> usable = secret -> secret.length() >= 32 && !secret.startsWith("${");
        return usable.test(secrets.get(0)) ? secrets.stream().filter(usable).toList() : List.of();
    }
}
