package dev.tendril.auth.autoconfigure;

import dev.tendril.auth.internal.store.MemoryAuthStore;
import dev.tendril.auth.store.AuthStore;
import dev.tendril.sql.Db;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;

/** Only test slices such as {@code @WebMvcTest} load this. They have no database, so logins stay in memory. */
@AutoConfiguration(
        before = AuthAutoConfiguration.class,
        afterName = "dev.tendril.sql.autoconfigure.SqlAutoConfiguration")
@ConditionalOnBooleanProperty(name = "tendril.auth.enabled", matchIfMissing = true)
@ConditionalOnMissingBean(Db.class)
public final class AuthSliceAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    AuthStore tendrilSliceAuthStore() {
        return new MemoryAuthStore();
    }
}
