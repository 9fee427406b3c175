package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

/** Many logins in use at once are checked again together, and each is still judged alone. */
class BusyNodeTests {

    private static final int USERS = 150;

    @EnableAutoConfiguration
    static class App {

        final AtomicInteger connections = new AtomicInteger();

        @Bean
        DataSource dataSource(Environment settings) {
            HikariDataSource pool = new HikariDataSource() {
                @Override
                public Connection getConnection() throws SQLException {
                    connections.incrementAndGet();
                    return super.getConnection();
                }
            };
            pool.setJdbcUrl(settings.getRequiredProperty("spring.datasource.url"));
            pool.setUsername(settings.getProperty("spring.datasource.username"));
            pool.setPassword(settings.getProperty("spring.datasource.password"));
            return pool;
        }
    }

    @DatabaseTest
    void staleLoginsAndUsersAreReadInAFewQueries(ScratchDatabase database) {
        database.execute(
                "create table users (id bigint primary key, email varchar(99), password varchar(99), enabled boolean)");
        Db db = Db.of(database.dataSource());
        db.table("users")
                .insert(IntStream.range(0, USERS)
                        .mapToObj(id -> Map.<String, Object>of(
                                "id", id, "email", id + "@example.com", "password", "-", "enabled", true))
                        .toList());
        String[] settings = Stream.concat(
                        Stream.of(database.properties()),
                        Stream.of(
                                "server.port=0",
                                "server.address=127.0.0.1",
                                "tendril.secret=a-secret-for-this-test-0123456789-abcdef",
                                "tendril.auth.guards.api.driver=jwt",
                                "tendril.auth.providers.users.table=users"))
                .toArray(String[]::new);
        try (RunningApp app = RunningApp.of(App.class, settings)) {
            Guard guard = app.guard("api");
            List<String> tokens = IntStream.range(0, USERS)
                    .mapToObj(id -> guard.login(id).accessToken())
                    .toList();
            assertThat(tokens).allMatch(guard::check);

            db.table("users").where("id", 10).update(Map.of("enabled", false));
            db.table("users").where("id", 20).delete();
            db.table("tendril_auth_entries").where("owner", "users:30").delete();
            db.table("tendril_auth_entries").where("owner", "users:40").update(Map.of("data", "{\"format\":99}"));
            app.advance(Duration.ofSeconds(1));
            AtomicInteger connections = app.bean(App.class).connections;
            connections.set(0);

            assertThat(IntStream.range(0, USERS)
                            .filter(id -> id != 40
                                    && !guard.user(tokens.get(id))
                                            .map(user -> user.id().toString())
                                            .equals(Optional.of(String.valueOf(id)))))
                    .containsExactly(10, 20, 30);
            assertThat(connections.get()).isBetween(4, 10);
            assertThatThrownBy(() -> guard.check(tokens.get(40))).hasMessageContaining("cannot be checked");
        }
    }
}
