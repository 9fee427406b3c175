package dev.tendril.auth.kit;

import dev.tendril.auth.autoconfigure.AuthAutoConfiguration;
import dev.tendril.auth.autoconfigure.AuthWebAutoConfiguration;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.autoconfigure.SqlAutoConfiguration;
import dev.tendril.web.autoconfigure.AppSecretAutoConfiguration;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Contexts with guards and no web server. */
public final class Runners {

    private Runners() {}

    public static ApplicationContextRunner plain() {
        return new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(
                        AppSecretAutoConfiguration.class,
                        SqlAutoConfiguration.class,
                        AuthAutoConfiguration.class,
                        AuthWebAutoConfiguration.class))
                .withPropertyValues(
                        "tendril.secret=a-secret-for-tests-0123456789-abcdefghij",
                        "tendril.auth.bcrypt-cost=4",
                        "tendril.auth.method-security=false");
    }

    /** With the guard {@code api} on the table {@code users}. */
    public static ApplicationContextRunner on(ScratchDatabase database, String... providerSettings) {
        return plain().withBean(DataSource.class, () -> new DelegatingDataSource(database.dataSource()))
                .withPropertyValues("tendril.auth.guards.api.driver=token", "tendril.auth.providers.users.table=users")
                .withPropertyValues(Stream.of(providerSettings)
                        .map(setting -> "tendril.auth.providers.users." + setting)
                        .toArray(String[]::new));
    }
}
