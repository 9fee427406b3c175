package dev.tendril.auth.promises;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.tendril.auth.AuthManager;
import dev.tendril.auth.Guard;
import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Parallel;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.Runners;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.auth.promises.Club.Member;
import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** What only some configurations can get wrong. */
class ConfigurationTests {

    @ParameterizedTest
    @EnumSource(names = {"OAUTH_IN_A_WIDE_CHAIN", "OAUTH_IN_A_NARROW_CHAIN"})
    void aForeignAuthenticationNeverOutlivesTheGuardsVerdict(Setup setup) {
        try (Club club = Club.start(change -> setup.change.accept(change.add(Variants.StatelessChain.class)))) {
            RunningApp app = club.app();
            for (String stranger : List.of("unknown@example.com", "redirected@example.com", "forbidden@example.com")) {
                Client browser = app.browser();
                assertThat(IdentityProvider.signIn(app, browser, stranger).summary())
                        .isIn("401", "403", "302 " + app.base() + "/login?stranger", "302 /login?stranger");
                assertThat(Stream.of("/who", "/members/who")
                                .map(path -> browser.get(path).status()))
                        .as(stranger)
                        .containsOnly(302);
            }

            Client unanswered = app.browser();
            assertThat(IdentityProvider.signIn(app, unanswered, "told@example.com")
                            .summary())
                    .isEqualTo("200 Members only.");
            assertThat(Stream.of("/who", "/members/who")
                            .map(path -> unanswered.get(path).status()))
                    .containsOnly(302);

            Client shared = club.browser(club.member("member"), false);
            assertThat(shared.get("/robots/who").status())
                    .as("another chain's refusal ends nothing")
                    .isEqualTo(403);
            assertThat(shared.get("/who").summary())
                    .as("the app's own rules still know the user")
                    .isEqualTo("200 member");
            shared.get("/members/note?keep=private");
            IdentityProvider.signIn(app, shared, club.member("member").email());
            assertThat(shared.get("/members/note").summary()).isEqualTo("200 null");
            assertThat(shared.get("/who").summary()).isEqualTo("200 member");
        }
    }

    @ParameterizedTest
    @CsvSource({"jdbc,false", "memory,true", "memory,false"})
    void oneTenantsCredentialsOpenNoOther(String store, boolean named) {
        try (Club club = Club.start(setup -> {
            setup.tenants().set("tendril.auth.store.type=" + store);
            if (named) {
                setup.add(Variants.NamedTenants.class);
            }
        })) {
            RunningApp app = club.app();
            Member twin = club.member("member");
            Client token = club.api(twin);
            Client key = app.client()
                    .with(
                            "X-API-Key",
                            app.guard("api")
                                    .apiKeys()
                                    .issue(twin.id(), "key", List.of("*"), null)
                                    .secret());
            Client atB = app.holding(app.client()
                            .with("X-Tenant", "b")
                            .post("/api/auth/login", twin.credentials("remember", "")))
                    .with("X-Tenant", "b");
            club.rowOf(twin).update(Map.of("roles", "chair"));
            app.advance(Duration.ofSeconds(1));

            assertThat(List.of(
                            token.get("/api/desk/who"),
                            token.with("X-Tenant", "b").get("/api/who"),
                            atB.get("/api/desk/who"),
                            key.get("/keyed/who"),
                            key.with("X-Tenant", "b").get("/keyed/who")))
                    .extracting(Reply::status)
                    .containsExactly(200, 401, 403, 200, 401);
            app.guard("api").logoutAll(twin.id());
            assertThat(atB.get("/api/who").status())
                    .as("a tenant that is only inferred never narrows a revocation")
                    .isEqualTo(named || store.equals("jdbc") ? 200 : 401);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRestartEndsTheLoginsWhoseSessionsItLoses(boolean saved, @TempDir Path folder) {
        try (Club club = Club.start(setup -> setup.set(
                "server.servlet.session.persistent=" + saved, "server.servlet.session.store-dir=" + folder))) {
            Member ada = club.member("member");
            club.browser(ada, false);
            club.browser(ada, true);

            club.app().close();

            assertThat(club.table("tendril_auth_entries").count()).isEqualTo(saved ? 2 : 1);
        }
    }

    @Test
    void aColumnWithASecretNameIsNoAttribute() {
        try (ScratchDatabase database = Engine.H2.createDatabase()) {
            database.execute(
                    "create table users (id int, email varchar(9), password varchar(9), ssn varchar(9), card_cvv int, pwhash int, shipping int)",
                    "insert into users values (1, 'a', 'b', 'c', 1, 2, 3)");

            Runners.on(database)
                    .run(context -> assertThat(context.getBean(AuthManager.class)
                                    .defaultGuard()
                                    .find(1)
                                    .orElseThrow()
                                    .toMap())
                            .containsOnlyKeys("id", "email", "shipping", "roles", "permissions"));
        }
    }

    @Test
    void aDirectoryIsThrottledAndItsOutageIsNoFailure() {
        try (Club club = Setup.AUTHENTICATION_PROVIDER.start()) {
            Member ada = club.member("member");
            Client client = club.app().client();
            Function<String, Integer> attempt =
                    password -> client.post("/api/auth/login", ada.credentials("password", password))
                            .status();

            club.app().bean(Variants.Directory.class).down.set(true);
            assertThat(Stream.generate(() -> Person.PASSWORD).limit(6).map(attempt))
                    .containsOnly(503);
            club.app().bean(Variants.Directory.class).down.set(false);
            assertThat(client.post("/api/auth/login", ada.credentials("email", "no-member@example.com"))
                            .status())
                    .isEqualTo(401);
            assertThat(Stream.of(Person.PASSWORD, "1", "2", "3", "4", "5", Person.PASSWORD)
                            .map(attempt))
                    .containsExactly(200, 401, 401, 401, 401, 401, 429);
        }
    }

    @DatabaseTest({Engine.H2, Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
    void revocationsHoldOnAFullPoolAndUnderASavepoint(ScratchDatabase database) {
        database.execute("create table users (id int primary key, email varchar(99), password varchar(99))");
        IntStream.rangeClosed(0, 10)
                .forEach(id ->
                        database.execute("insert into users values (" + id + ", 'u" + id + "@example.com', null)"));
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(database.url());
            pool.setUsername(database.username());
            pool.setPassword(database.password());
            pool.setConnectionTimeout(5000);
            Runners.plain()
                    .withBean(DataSource.class, () -> new DelegatingDataSource(pool))
                    .withPropertyValues(
                            "tendril.auth.guards.api.driver=token", "tendril.auth.providers.users.table=users")
                    .run(context -> {
                        Guard guard = context.getBean(AuthManager.class).defaultGuard();
                        List<String> tokens = IntStream.rangeClosed(0, 10)
                                .mapToObj(id -> guard.login(id).accessToken())
                                .toList();
                        TransactionTemplate transactions =
                                new TransactionTemplate(new JdbcTransactionManager(context.getBean(DataSource.class)));
                        AtomicInteger next = new AtomicInteger();
                        Phaser allHoldAConnection = new Phaser(10);

                        Parallel.run(
                                10,
                                () -> transactions.execute(transaction -> {
                                    allHoldAConnection.arriveAndAwaitAdvance();
                                    guard.logoutAll(next.getAndIncrement());
                                    transaction.setRollbackOnly();
                                    return true;
                                }));
                        transactions.executeWithoutResult(transaction -> {
                            Object savepoint = transaction.createSavepoint();
                            guard.logoutAll(10);
                            transaction.rollbackToSavepoint(savepoint);
                        });

                        assertThat(tokens).noneMatch(guard::check);
                    });
        }
    }
}
