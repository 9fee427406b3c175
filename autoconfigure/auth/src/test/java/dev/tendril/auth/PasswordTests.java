package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Parallel;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.web.error.TooManyRequestsException;
import dev.tendril.web.error.UnauthorizedException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;

class PasswordTests {

    private final RunningApp app = RunningApp.shared();
    private final Person ada = app.person();
    private final Client client = app.client();

    @Test
    void anAddressMatchesInAnyCaseAndWithSpacesButAPasswordOnlyExactly() {
        app.change(ada, "email", "Mixed." + ada.email());
        for (String typed :
                List.of("mixed." + ada.email(), "\u00a0 MIXED." + ada.email().toUpperCase(Locale.ROOT) + " \n")) {
            assertThat(client.post("/api/auth/login", ada.credentials("email", typed))
                            .status())
                    .isEqualTo(200);
        }
        for (String password : List.of(
                Person.PASSWORD + " ",
                Person.PASSWORD.toUpperCase(Locale.ROOT),
                Person.PASSWORD + "\0" + Person.PASSWORD)) {
            assertThat(client.post(
                                    "/api/auth/login",
                                    Map.of("identifier", "Mixed." + ada.email(), "password", password))
                            .status())
                    .isEqualTo(401);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"$2a$", "$2b$", "$2y$", "{noop}"})
    void anExistingHashWorksAndIsUpgraded(String prefix) {
        String hash =
                prefix.startsWith("$") ? RunningApp.HASH.replace("{bcrypt}$2a$", prefix) : prefix + Person.PASSWORD;
        app.change(ada, "password", hash);
        assertThat(attempt("wrong")).isEqualTo(401);
        assertThat(storedHash()).isEqualTo(hash);
        assertThat(attempt(Person.PASSWORD)).isEqualTo(200);
        String upgraded = storedHash();
        assertThat(upgraded).startsWith("{bcrypt}$2a$04$");
        assertThat(attempt(Person.PASSWORD)).isEqualTo(200);
        assertThat(storedHash()).isEqualTo(upgraded);
    }

    @Test
    void aStrongerHashIsNotWeakened() {
        String hash = new BCryptPasswordEncoder(BCryptPasswordEncoder.BCryptVersion.$2Y, 5).encode(Person.PASSWORD);
        app.change(ada, "password", hash);
        assertThat(attempt(Person.PASSWORD)).isEqualTo(200);
        assertThat(storedHash()).isEqualTo(hash);
    }

    @Test
    void aLongPasswordOfAnyCharactersWorks() {
        String password = " a:\"'<%&+😀ß ".repeat(6);
        app.change(ada, "password", app.bean(PasswordEncoder.class).encode(password));
        assertThat(client.form("/api/auth/login", ada.credentials("password", password))
                        .status())
                .isEqualTo(200);
    }

    @Test
    void aPasswordIsNeverTruncated() {
        String full = "é".repeat(36);
        app.change(ada, "password", app.bean(PasswordEncoder.class).encode(full));
        assertThat(List.of(attempt(full + "x"), attempt(full))).containsExactly(401, 200);
        app.change(ada, "password", app.bean(PasswordEncoder.class).encode(full + "x"));
        assertThat(List.of(attempt(full + "y"), attempt(full + "x"))).containsExactly(401, 200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "!", Person.PASSWORD, "{unknown}x", "{bcrypt}"})
    void anUnusableHashOpensNothing(String hash) {
        app.change(ada, "password", hash);
        assertThat(attempt(Person.PASSWORD)).isEqualTo(401);
    }

    @Test
    void fiveFailuresLockAnAccountForThatAddressOnEveryWayIn() {
        Client browser = client.with("Accept", "text/html");
        attempt("one");
        client.post(
                "/mobile/auth/login", Map.of("email", " " + ada.email().toUpperCase(Locale.ROOT), "password", "two"));
        browser.submit("/login", "/login", ada.credentials("password", "three"));
        client.basic(ada.email(), "four").get("/legacy/who");
        assertThat(client.basic(ada.email(), "five").get("/legacy/who").status())
                .isEqualTo(401);

        Reply locked = client.post("/api/auth/login", ada.credentials());
        assertThat(locked.summary() + " " + locked.header("Retry-After")).isEqualTo("429 too_many_attempts 60");
        assertThat(client.basic(ada.email(), Person.PASSWORD).get("/legacy/who").status())
                .isEqualTo(429);
        assertThat(browser.submit("/login", "/login", ada.credentials()).summary())
                .isEqualTo("303 /login");
        assertThat(browser.get("/login").body()).contains("Too many failed attempts");
        assertThat(app.client().post("/api/auth/login", ada.credentials()).status())
                .isEqualTo(200);
        assertThat(client.post("/api/auth/login", app.person().credentials()).status())
                .isEqualTo(200);
        app.advance(Duration.ofMinutes(1));
        assertThat(attempt(Person.PASSWORD)).isEqualTo(200);
    }

    @Test
    void anUnknownAccountLocksJustTheSame() {
        assertThat(IntStream.range(0, 6)
                        .mapToObj(i -> client.post(
                                        "/api/auth/login",
                                        ada.credentials("email", (i % 2 == 0 ? "NO" : "no") + ada.email()))
                                .status()))
                .containsExactly(401, 401, 401, 401, 401, 429);
    }

    @Test
    void parallelGuessesCannotPassTheLimitAndParallelLoginsDoNotTripIt() {
        assertThat(Parallel.run(
                        20,
                        () -> client.basic(ada.email(), Person.PASSWORD)
                                .get("/legacy/who")
                                .status()))
                .containsOnly(200);
        assertThat(Parallel.run(20, () -> attempt("wrong")))
                .containsOnly(401, 429)
                .filteredOn(status -> status == 401)
                .hasSize(5);
    }

    @Test
    void anAccountIsLimitedAcrossAddressesButOneAddressCannotLockIt() {
        IntStream.range(0, 110).forEach(i -> attempt("wrong"));
        assertThat(IntStream.range(0, 95)
                        .mapToObj(i -> app.client()
                                .post("/api/auth/login", ada.credentials("password", "wrong"))
                                .status()))
                .containsOnly(401);
        assertThat(app.client().post("/api/auth/login", ada.credentials()).status())
                .isEqualTo(429);
    }

    @Test
    void anAddressIsLimitedAcrossAccountsAndItsOwnLoginsDoNotResetThat() {
        for (int i = 0; i < 200; i++) {
            if (i % 50 == 49) {
                assertThat(attempt(Person.PASSWORD)).isEqualTo(200);
            }
            assertThat(client.post("/api/auth/login", ada.credentials("email", i + ada.email()))
                            .status())
                    .isEqualTo(401);
        }
        assertThat(attempt(Person.PASSWORD)).isEqualTo(429);
    }

    @Test
    void attemptsWithNoRequestAreLimitedToo() {
        for (int i = 0; i < 5; i++) {
            assertThatThrownBy(() -> app.guard("api").attempt(ada.credentials("password", "wrong")))
                    .isInstanceOf(UnauthorizedException.class);
        }
        assertThatThrownBy(() -> app.guard("api").attempt(ada.credentials()))
                .isInstanceOf(TooManyRequestsException.class);
    }

    private int attempt(String password) {
        return client.post("/api/auth/login", ada.credentials("password", password))
                .status();
    }

    private String storedHash() {
        return app.db()
                .table("users")
                .where("id", ada.id())
                .value("password", String.class)
                .orElseThrow();
    }
}
