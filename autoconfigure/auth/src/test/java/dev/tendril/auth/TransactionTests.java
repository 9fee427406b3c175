package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Runners;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.auth.kit.TestClock;
import dev.tendril.fixtures.Authenticator;
import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.LoopbackProxy;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import dev.tendril.web.error.UnauthorizedException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Revoking and signing in from inside the caller's transaction. */
class TransactionTests {

    private static final Person ADA = new Person(1, "ada@example.com");

    private final TestClock clock = new TestClock();
    private TransactionTemplate transactions;
    private Db db;

    @DatabaseTest({Engine.H2, Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
    void aReadOnlyTransactionRevokesAndSignsInOnAPoolOfOne(ScratchDatabase database) {
        run(database, database.poolOf(1), guard -> {
            String first = guard.login(1).accessToken();
            String second = guard.login(1).accessToken();
            transactions.setReadOnly(true);

            transactions.executeWithoutResult(status -> guard.logout(first));
            assertThat(storedLogins(database)).isEqualTo(1);
            String third = transactions.execute(status -> {
                String revoked = guard.attempt(ADA.credentials()).accessToken();
                guard.logoutAll(1);
                assertThat(List.of(second, revoked)).noneMatch(guard::check);
                return guard.attempt(ADA.credentials()).accessToken();
            });

            assertThat(List.of(first, second, third)).filteredOn(guard::check).containsExactly(third);
            assertThat(storedLogins(database)).isEqualTo(1);
        });
    }

    @DatabaseTest(Engine.POSTGRESQL)
    void anAbortedTransactionStillRevokes(ScratchDatabase database) {
        run(database, database.poolOf(1), guard -> {
            for (Consumer<String> revoke : List.<Consumer<String>>of(guard::logout, token -> guard.logoutAll(1))) {
                String token = guard.login(1).accessToken();
                transactions.executeWithoutResult(status -> {
                    assertThatThrownBy(() -> db.table("users").insert(Map.of("id", 1)))
                            .isInstanceOf(DuplicateKeyException.class);
                    revoke.accept(token);
                    status.setRollbackOnly();
                });

                assertThat(guard.check(token)).isFalse();
                assertThat(storedLogins(database)).isZero();
            }
        });
    }

    @DatabaseTest({Engine.H2, Engine.POSTGRESQL})
    void otherThreadsSeeARevocationBeforeItsTransactionEnds(ScratchDatabase database) {
        run(database, database.poolOf(2), guard -> {
            String token = guard.login(1).accessToken();
            transactions.executeWithoutResult(status -> {
                guard.logoutAll(1);
                assertThat(CompletableFuture.supplyAsync(() -> guard.check(token))
                                .join())
                        .isFalse();
            });
        });
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB})
    void aRevocationOutlivesItsConnection(ScratchDatabase database) {
        URI server = URI.create(database.url().substring("jdbc:".length()));
        try (LoopbackProxy line = new LoopbackProxy(server.getHost(), server.getPort());
                HikariDataSource pool = database.pool(settings -> {
                    settings.setMaximumPoolSize(1);
                    settings.setJdbcUrl(database.url()
                            .replace(server.getHost() + ":" + server.getPort(), "127.0.0.1:" + line.port()));
                })) {
            run(database, pool, guard -> {
                String token = guard.login(1).accessToken();
                assertThatThrownBy(() -> transactions.executeWithoutResult(status -> {
                            guard.logout(token);
                            line.cut();
                        }))
                        .isInstanceOf(RuntimeException.class);
                line.mend();

                await().atMost(Duration.ofSeconds(20)).until(() -> storedLogins(database) == 0);
                assertThat(guard.check(token)).isFalse();
            });
        }
    }

    @DatabaseTest({Engine.H2, Engine.POSTGRESQL, Engine.MARIADB})
    void aCodeStaysUsedWhenItsTransactionRollsBack(ScratchDatabase database) {
        run(database, database.poolOf(1), guard -> {
            Authenticator phone = new Authenticator(guard.twoFactor().enroll(1).secret(), clock);
            List<String> recovery = guard.twoFactor().confirm(1, phone.code());
            for (boolean readOnly : List.of(false, true)) {
                clock.advance(Duration.ofMinutes(1));
                transactions.setReadOnly(readOnly);
                for (String code : List.of(recovery.get(readOnly ? 1 : 0), phone.code())) {
                    transactions.executeWithoutResult(status -> {
                        guard.attempt(ADA.credentials("code", code));
                        status.setRollbackOnly();
                    });

                    assertThatThrownBy(() -> guard.attempt(ADA.credentials("code", code)))
                            .isInstanceOf(UnauthorizedException.class);
                }
            }
            assertThat(guard.attempt(ADA.credentials("code", recovery.get(2)))
                            .user()
                            .longId())
                    .isEqualTo(1);
        });
    }

    @DatabaseTest({Engine.H2, Engine.POSTGRESQL})
    void theOldPasswordKeepsNoLoginThatItOpenedBeforeAResetCommitted(ScratchDatabase database) {
        run(database, database.poolOf(2), guard -> {
            Runnable byHand = () -> {
                db.table("users").update(Map.of("password", "{noop}another password"));
                guard.logoutAll(1);
            };
            for (Runnable reset : List.of(() -> guard.accounts().setPassword(1, "another password"), byHand)) {
                db.table("users").update(Map.of("password", RunningApp.HASH));
                guard.attempt(ADA.credentials());
                List<String> tokens = transactions.execute(status -> {
                    reset.run();
                    return List.of(
                            CompletableFuture.supplyAsync(() -> guard.attempt(ADA.credentials()))
                                    .join()
                                    .accessToken(),
                            guard.attempt(Map.of("email", ADA.email(), "password", "another password"))
                                    .accessToken());
                });

                assertThat(tokens)
                        .map(guard::check)
                        .as("the old password's, and the new one's")
                        .containsExactly(false, true);
                assertThat(storedLogins(database)).isEqualTo(1);
            }
        });
    }

    @DatabaseTest({Engine.H2, Engine.POSTGRESQL, Engine.MARIADB})
    void aSignInThatCommitsAfterAResetKeepsNoLogin(ScratchDatabase database) {
        run(database, database.poolOf(2), guard -> {
            guard.attempt(ADA.credentials());
            String token = transactions.execute(status -> {
                String opened = guard.attempt(ADA.credentials()).accessToken();
                CompletableFuture.runAsync(() -> guard.accounts().setPassword(1, "another password"))
                        .join();
                return opened;
            });

            assertThat(guard.check(token)).isFalse();
            assertThat(storedLogins(database)).isZero();
        });
    }

    private static long storedLogins(ScratchDatabase database) {
        return Db.of(database.dataSource())
                .table("tendril_auth_entries")
                .where("kind", "login")
                .count();
    }

    private void run(ScratchDatabase database, DataSource pool, Consumer<Guard> test) {
        database.execute(
                "create table users (id int primary key, email varchar(99), password varchar(99))",
                "insert into users values (1, '" + ADA.email() + "', '" + RunningApp.HASH + "')");
        Runners.plain()
                .withBean(DataSource.class, () -> new DelegatingDataSource(pool))
                .withBean(Clock.class, () -> clock)
                .withPropertyValues(
                        "tendril.auth.guards.api.driver=token",
                        "tendril.auth.providers.users.table=users",
                        "tendril.auth.bcrypt-cost=5")
                .run(context -> {
                    transactions =
                            new TransactionTemplate(new JdbcTransactionManager(context.getBean(DataSource.class)));
                    db = context.getBean(Db.class);
                    test.accept(context.getBean(AuthManager.class).defaultGuard());
                });
    }
}
