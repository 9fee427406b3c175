package dev.tendril.auth.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.Guard;
import dev.tendril.auth.internal.store.MemoryAuthStore;
import dev.tendril.auth.kit.Runners;
import dev.tendril.auth.kit.TestClock;
import dev.tendril.auth.store.AuthStore;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import dev.tendril.sql.autoconfigure.SqlAutoConfiguration;
import dev.tendril.sql.migration.Migration;
import dev.tendril.web.autoconfigure.AppSecretAutoConfiguration;
import dev.tendril.web.autoconfigure.ErrorHandlingAutoConfiguration;
import dev.tendril.web.autoconfigure.MiddlewareAutoConfiguration;
import dev.tendril.web.error.ServiceUnavailableException;
import dev.tendril.web.middleware.Middleware;
import java.lang.reflect.Proxy;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.security.autoconfigure.SecurityAutoConfiguration;
import org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration;
import org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.web.SecurityFilterChain;

class AuthAutoConfigurationTests {

    private final ScratchDatabase database = Engine.H2.createDatabase();
    private final ApplicationContextRunner runner = Runners.on(database);

    @BeforeEach
    void aUser() {
        database.execute(
                "create table users (id int, email varchar(99), password varchar(99))",
                "insert into users values (1, 'a@x.example', null)");
    }

    @AfterEach
    void drop() {
        database.close();
    }

    @Test
    void byDefaultLoginsGoInATableWithItsOwnHistory() {
        runner.run(context -> {
            assertThat(context)
                    .hasSingleBean(AuthManager.class)
                    .hasSingleBean(PasswordEncoder.class)
                    .doesNotHaveBean(Migration.class);
            context.getBean(AuthManager.class).defaultGuard().login(1);
            assertThat(context.getBean(Db.class).table("tendril_auth_entries").count())
                    .isOne();
            assertThat(context.getBean(Db.class)
                            .table("tendril_auth_migrations")
                            .values("name", String.class))
                    .containsExactly("V1CreateEntries");
        });
    }

    @Test
    void itCanBeSwitchedOff() {
        runner.withPropertyValues("tendril.auth.enabled=false")
                .run(context ->
                        assertThat(context).doesNotHaveBean(AuthManager.class).doesNotHaveBean(AuthStore.class));
    }

    @Test
    void theAppMayCreateTheTableItself() {
        runner.withPropertyValues("tendril.auth.store.create-tables=false").run(context -> {
            Guard guard = context.getBean(AuthManager.class).defaultGuard();
            assertThatThrownBy(() -> guard.login(1)).isInstanceOf(ServiceUnavailableException.class);
            database.execute("""
                    create table tendril_auth_entries (
                      id varchar(64) primary key, kind varchar(20) not null, owner varchar(255) not null,
                      revision bigint not null, expires_at bigint, data text not null)""");
            assertThat(guard.check(guard.login(1).accessToken())).isTrue();
        });
    }

    @Test
    void anAuthManagerOfTheAppsIsInjectedInPreference() {
        AuthManager own = (AuthManager) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {AuthManager.class},
                (proxy, method, arguments) -> method.invoke(this, arguments));
        runner.withBean(AuthManager.class, () -> own)
                .run(context -> assertThat(context.getSourceApplicationContext().getBean(AuthManager.class))
                        .isSameAs(own));
    }

    @Test
    void theAppsBeansWin() {
        AuthStore store = new MemoryAuthStore();
        PasswordEncoder encoder = new BCryptPasswordEncoder(4);
        runner.withBean(AuthStore.class, () -> store)
                .withBean(PasswordEncoder.class, () -> encoder)
                .run(context -> {
                    assertThat(context.getBean(PasswordEncoder.class)).isSameAs(encoder);
                    context.getBean(AuthManager.class).defaultGuard().login(1);
                    assertThat(store.list("login", "users:1")).hasSize(1);
                });
    }

    @Test
    void expiredLoginsArePrunedAndSurplusOnesEnded() {
        TestClock clock = new TestClock();
        runner.withBean(Clock.class, () -> clock)
                .withPropertyValues("tendril.auth.store.prune-interval=20ms", "tendril.auth.max-logins=2")
                .run(context -> {
                    Guard guard = context.getBean(AuthManager.class).defaultGuard();
                    List<String> tokens = new ArrayList<>();
                    for (int i = 0; i < 3; i++) {
                        clock.advance(Duration.ofSeconds(1));
                        tokens.add(guard.login(1).accessToken());
                    }
                    assertThat(tokens).extracting(guard::check).containsExactly(false, true, true);
                    clock.advance(Duration.ofDays(14).minusSeconds(1));
                    Awaitility.await()
                            .until(() -> context.getBean(Db.class)
                                            .table("tendril_auth_entries")
                                            .count()
                                    == 1);
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tendril.secret=changeme                             | tendril.secret is too weak
            tendril.auth.guards.api.driver=jtw                  | unknown driver 'jtw'
            tendril.auth.guards.api.provider=nobody             | provider 'nobody', which does not exist
            tendril.auth.guards.api.tll=1h                      | guards.api.tll
            tendril.auth.guards.api.ttl=0                       | ttl that is out of range
            tendril.auth.guards.api.refresh-grace=1h            | from 0s to 60s
            tendril.auth.guards.api.idle-timeout=1h             | would ignore
            tendril.auth.guards.api.endpoints=api/**            | not a plain path
            tendril.auth.guards.api.api-keys=true               | has no endpoints
            tendril.auth.guards.web.driver=session              | default-guard is not set
            tendril.auth.guards.web.provider=users              | has no driver
            tendril.auth.default-guard=web                      | which is no guard
            tendril.auth.providers.users.bean=x                 | either a table or a bean
            tendril.auth.providers.other.bean=x                 | no UserProvider or UserDetailsService has that name
            tendril.auth.store.type=redis                       | no RedisConnectionFactory
            tendril.auth.throttle.per-address=many              | which is no rate
            tendril.auth.revocation-delay=-1s                   | revocation-delay is out of range
            tendril.auth.bcrypt-cost=3                          | between 4 and 20
            tendril.sql.enabled=false                           | needs a database
            """)
    void aBadSettingStopsStartUp(String setting, String message) {
        runner.withPropertyValues(setting)
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining(message));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tendril.web.routes[0].middleware[0]=auth:apo                      | there is no guard 'apo'
            tendril.web.routes[0].middleware[0]=role                          | it needs a role
            tendril.web.routes[0].middleware[0]=auth:redirect=//evil.example  | starts with one slash
            tendril.auth.providers.users.fields=mail                          | the column 'mail', which its table lacks
            tendril.auth.providers.users.hidden=salary                        | the column 'salary', which its table lacks
            tendril.auth.guards.second.driver=session                         | uses /login, as does the guard
            tendril.auth.guards.web.home=https://evil.example                 | not a plain path
            tendril.web.enabled=false                                         | middleware, which are switched off
            """)
    void aBadRuleOrColumnStopsAWebApp(String setting, String message) {
        web().withPropertyValues(setting)
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining(message));
    }

    @Test
    void aWebAppGetsOneChainAndNoMadeUpUser() {
        Middleware own = Middleware.of("role", (request, response, next) -> response.sendError(403));
        web().withBean("roleMiddleware", Middleware.class, () -> own).run(context -> {
            assertThat(context).hasSingleBean(SecurityFilterChain.class).doesNotHaveBean(UserDetailsService.class);
            assertThat(context.getBean("roleMiddleware")).isSameAs(own);
        });
    }

    private WebApplicationContextRunner web() {
        return new WebApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(
                        JacksonAutoConfiguration.class,
                        WebMvcAutoConfiguration.class,
                        SecurityAutoConfiguration.class,
                        UserDetailsServiceAutoConfiguration.class,
                        ServletWebSecurityAutoConfiguration.class,
                        AppSecretAutoConfiguration.class,
                        ErrorHandlingAutoConfiguration.class,
                        MiddlewareAutoConfiguration.class,
                        SqlAutoConfiguration.class,
                        AuthAutoConfiguration.class,
                        AuthWebAutoConfiguration.class))
                .withBean(DataSource.class, () -> new DelegatingDataSource(database.dataSource()))
                .withPropertyValues(
                        "tendril.auth.default-guard=web",
                        "tendril.auth.guards.web.driver=session",
                        "tendril.auth.providers.users.table=users",
                        "tendril.web.routes[0].path=/**",
                        "tendril.web.routes[0].middleware[0]=auth");
    }
}
