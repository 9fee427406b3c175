package dev.tendril.auth.autoconfigure;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.Guard;
import dev.tendril.auth.internal.CurrentUser;
import dev.tendril.auth.internal.EventCounter;
import dev.tendril.auth.internal.Tenancy;
import dev.tendril.auth.internal.assembly.GuardFactory;
import dev.tendril.auth.internal.assembly.GuardManager;
import dev.tendril.auth.internal.flow.password.WholePasswordEncoder;
import dev.tendril.auth.internal.guard.BaseGuard;
import dev.tendril.auth.internal.guard.Guards;
import dev.tendril.auth.internal.provider.Providers;
import dev.tendril.auth.internal.provider.Users;
import dev.tendril.auth.internal.store.JdbcAuthStore;
import dev.tendril.auth.internal.store.MemoryAuthStore;
import dev.tendril.auth.internal.store.Pruner;
import dev.tendril.auth.internal.store.RedisAuthStore;
import dev.tendril.auth.store.AuthStore;
import dev.tendril.sql.Db;
import dev.tendril.web.InvalidWebSettingException;
import dev.tendril.web.secret.SignedUrlScope;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.security.authentication.AuthenticationManagerResolver;
import org.springframework.security.authentication.ProviderNotFoundException;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.util.function.SingletonSupplier;

/** Configures the guards, their providers and their store, also in an app that serves no requests. */
@AutoConfiguration(
        afterName = {
            "dev.tendril.sql.autoconfigure.SqlAutoConfiguration",
            "dev.tendril.web.autoconfigure.AppSecretAutoConfiguration",
            "org.springframework.boot.data.redis.autoconfigure.DataRedisAutoConfiguration"
        },
        beforeName = "org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration")
@ConditionalOnBooleanProperty(name = "tendril.auth.enabled", matchIfMissing = true)
@EnableConfigurationProperties(AuthProperties.class)
public final class AuthAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    AuthStore tendrilAuthStore(
            AuthProperties properties,
            ObjectProvider<Db> database,
            @Qualifier("tendrilMigrationDb") ObjectProvider<Db> migrationDatabase,
            ObjectProvider<Clock> clock) {
        return switch (properties.storeType()) {
            case MEMORY -> new MemoryAuthStore();
            case REDIS ->
                throw new InvalidWebSettingException(
                        "tendril.auth.store.type is redis, but there is no RedisConnectionFactory.",
                        "Add spring-boot-starter-data-redis, or choose another store.");
            case JDBC -> {
                Db db = require(database, "The store of logins", "or set tendril.auth.store.type to redis or memory");
                if (properties.store().createTables()) {
                    JdbcAuthStore.migrate(
                            migrationDatabase.getIfAvailable(() -> db), clock.getIfUnique(Clock::systemUTC));
                }
                yield new JdbcAuthStore(db.dataSource());
            }
        };
    }

    @Bean
    @ConditionalOnMissingBean
    Pruner tendrilAuthPruner(AuthStore store, AuthProperties properties, ObjectProvider<Clock> clock) {
        return new Pruner(store, properties.store().pruneInterval(), clock.getIfUnique(Clock::systemUTC));
    }

    @Bean
    @ConditionalOnMissingBean
    Tenancy tendrilTenancy(ApplicationContext context) {
        return new Tenancy(context);
    }

    @Bean
    @ConditionalOnMissingBean
    SignedUrlScope tendrilSignedUrlScope(Tenancy tenancy) {
        return tenancy::tenant;
    }

    @Bean
    @ConditionalOnMissingBean
    Providers tendrilUserProviders(
            AuthProperties properties,
            Tenancy tenancy,
            ApplicationContext context,
            ObjectProvider<Db> database,
            ObjectProvider<AuthSliceAutoConfiguration> slice,
            ObjectProvider<Clock> clock) {
        Supplier<Optional<Db>> tables = () -> slice.getIfAvailable() != null
                ? Optional.empty()
                : Optional.of(require(database, "A provider with a table", "or give the provider a bean"));
        return new Providers(
                properties.providers(),
                context,
                tables,
                new Users.Caching(properties.revocationDelay(), clock.getIfUnique(Clock::systemUTC), tenancy));
    }

    /** An app's own {@link AuthManager}, such as a test's mock, is injected in preference. The middleware does not use it. */
    @Bean
    @Fallback
    @ConditionalOnMissingBean
    GuardManager tendrilAuthManager(Guards guards) {
        return new GuardManager(guards);
    }

    @Bean
    @ConditionalOnMissingBean
    Guards tendrilGuards(
            Tenancy tenancy,
            AuthProperties properties,
            ApplicationContext context,
            AuthStore store,
            Providers providers,
            ObjectProvider<PasswordEncoder> encoders,
            ObjectProvider<SecurityContextHolderStrategy> contexts,
            ObjectProvider<Clock> clock) {
        PasswordEncoder standard = new WholePasswordEncoder(properties.bcryptCost());
        CurrentUser current = new CurrentUser(contexts.getIfUnique(SecurityContextHolder::getContextHolderStrategy));
        GuardFactory factory = new GuardFactory(
                context,
                store,
                properties.policy(context.getEnvironment().getProperty("spring.application.name", "Tendril")),
                SingletonSupplier.of(() -> encoders.getIfUnique(() -> standard)),
                current,
                providers,
                tenancy,
                clock.getIfUnique(Clock::systemUTC));
        List<BaseGuard> guards = properties.guardsOrDefault().entrySet().stream()
                .map(guard -> factory.create(
                        guard.getKey(), guard.getValue(), !properties.guards().isEmpty()))
                .toList();
        return new Guards(guards, properties.defaultGuard(), current);
    }

    @Bean
    @ConditionalOnMissingBean
    @Conditional(OnOwnUsersCondition.class)
    PasswordEncoder tendrilPasswordEncoder(AuthProperties properties) {
        return new WholePasswordEncoder(properties.bcryptCost());
    }

    /** Nothing uses this. Its presence stops Spring Boot from making up a user and logging their password. */
    @Bean
    @ConditionalOnMissingBean(AuthenticationManagerResolver.class)
    @Conditional(OnOwnUsersCondition.class)
    AuthenticationManagerResolver<Guard> tendrilNoDefaultUser() {
        return guard -> authentication -> {
            throw new ProviderNotFoundException("Sign users in with Guard.attempt");
        };
    }

    private static Db require(ObjectProvider<Db> database, String user, String alternative) {
        return database.getIfAvailable(() -> {
            throw new InvalidWebSettingException(
                    user + " needs a database, and there is none.",
                    "Set spring.datasource.url and add its driver, " + alternative + ".");
        });
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(RedisConnectionFactory.class)
    @ConditionalOnBean(RedisConnectionFactory.class)
    @ConditionalOnProperty(name = "tendril.auth.store.type", havingValue = "redis")
    static class RedisConfiguration {

        @Bean
        @ConditionalOnMissingBean
        AuthStore tendrilRedisAuthStore(
                RedisConnectionFactory connections, AuthProperties properties, ObjectProvider<Clock> clock) {
            return new RedisAuthStore(connections, properties.store().keyPrefix(), clock.getIfUnique(Clock::systemUTC));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterRegistry.class)
    static class MetricsConfiguration {

        @Bean
        @ConditionalOnMissingBean
        EventCounter tendrilAuthEventCounter(ObjectProvider<MeterRegistry> registry) {
            return new EventCounter(registry::getIfUnique);
        }
    }

    /** Without this, Spring ignores {@code @PreAuthorize} in silence. */
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnBooleanProperty(name = "tendril.auth.method-security", matchIfMissing = true)
    @ConditionalOnMissingBean(annotation = EnableMethodSecurity.class)
    @EnableMethodSecurity
    static class MethodSecurityConfiguration {}
}
