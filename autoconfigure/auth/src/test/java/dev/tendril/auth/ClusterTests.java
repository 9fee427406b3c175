package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Parallel;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.auth.kit.TestClock;
import dev.tendril.fixtures.Authenticator;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.LoopbackProxy;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.fixtures.ScratchRedis;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;

/** Two nodes on one store, behind a line that the test can cut. The second asks the store each time. */
class ClusterTests {

    private static final String NEW_SECRET = "the-next-secret-9876543210-zyxwvutsrq";

    private final TestClock clock = new TestClock();

    @Test
    void onPostgresql() {
        try (ScratchDatabase database = Engine.POSTGRESQL.createDatabase()) {
            URI server = URI.create(database.url().substring("jdbc:".length()));
            try (LoopbackProxy line = new LoopbackProxy(server.getHost(), server.getPort())) {
                List<String> settings = List.of(
                        "spring.datasource.url=jdbc:postgresql://127.0.0.1:" + line.port() + server.getPath(),
                        "spring.datasource.username=" + database.username(),
                        "spring.datasource.password=" + database.password(),
                        "spring.datasource.hikari.connection-timeout=3000",
                        "spring.datasource.hikari.validation-timeout=1000",
                        "logging.level.com.zaxxer=error");
                exercise(settings, line, false);
            }
        }
    }

    @Test
    void onRedisWithSpringSession() {
        try (ScratchRedis redis = ScratchRedis.create();
                ScratchDatabase users = Engine.H2.createDatabase();
                LoopbackProxy line = new LoopbackProxy(redis.host(), redis.port())) {
            List<String> settings = new ArrayList<>(List.of(users.properties()));
            settings.addAll(List.of(
                    "spring.autoconfigure.exclude=",
                    "spring.data.redis.host=127.0.0.1",
                    "spring.data.redis.port=" + line.port(),
                    "spring.data.redis.timeout=3s",
                    "spring.session.data.redis.namespace=" + redis.prefix() + "session",
                    "tendril.auth.store.type=redis",
                    "tendril.auth.store.key-prefix=" + redis.prefix(),
                    "tendril.web.throttle.store=redis",
                    "tendril.web.throttle.key-prefix=" + redis.prefix()));
            exercise(settings, line, true);
        }
    }

    private void exercise(List<String> settings, LoopbackProxy line, boolean sharedSessions) {
        try (RunningApp cached = node(settings);
                RunningApp exact = node(
                        settings,
                        "tendril.auth.revocation-delay=0",
                        "tendril.secret=" + NEW_SECRET,
                        "tendril.previous-secrets=" + cached.property("tendril.secret"))) {
            revocationReachesTheOtherNodeWithinItsBound(cached, exact);
            oneOfTwentyRefreshesOnTwoNodesSucceeds(cached, exact);
            whatWasMadeUnderThePreviousSecretStillWorks(cached, exact);
            if (sharedSessions) {
                aSessionMovesBetweenNodes(cached, exact);
            }
            nobodyGetsInWhileTheStoreIsDown(cached, line);
        }
    }

    private void revocationReachesTheOtherNodeWithinItsBound(RunningApp cached, RunningApp exact) {
        Person ada = cached.person();
        Client one = cached.api(ada);
        Client other = cached.api(ada);
        Stream.of(one, other, one.on(exact))
                .forEach(client -> assertThat(client.get("/api/who").status()).isEqualTo(200));
        one.post("/api/auth/logout");
        assertThat(one.on(exact).get("/api/who").status()).isEqualTo(401);
        assertThat(other.get("/api/who").status()).isEqualTo(200);
        assertThat(other.on(exact).post("/api/auth/logout-all").status()).isEqualTo(204);
        clock.advance(Duration.ofSeconds(1));
        assertThat(other.get("/api/who").status()).isEqualTo(401);

        Reply opaque = cached.login("/mobile/auth", ada);
        cached.holding(opaque).get("/mobile/who");
        assertThat(cached.holding(exact.refresh("/mobile/auth", opaque))
                        .get("/mobile/who")
                        .status())
                .isEqualTo(200);
    }

    private void oneOfTwentyRefreshesOnTwoNodesSucceeds(RunningApp one, RunningApp other) {
        Reply login = one.login("/api/auth", one.person());
        AtomicInteger turn = new AtomicInteger();
        assertThat(Parallel.run(
                        20,
                        () -> (turn.incrementAndGet() % 2 == 0 ? one : other)
                                .refresh("/api/auth", login)
                                .status()))
                .containsOnly(200, 401)
                .containsOnlyOnce(200);
    }

    private void whatWasMadeUnderThePreviousSecretStillWorks(RunningApp old, RunningApp rotated) {
        Person ada = old.person();
        Authenticator phone =
                new Authenticator(old.guard("api").twoFactor().enroll(ada.id()).secret(), clock);
        List<String> recovery = old.guard("api").twoFactor().confirm(ada.id(), phone.code(-1));
        Reply login = rotated.client().post("/api/auth/login", ada.credentials("code", phone.code()));
        assertThat(rotated.holding(login).get("/api/vault/who").status()).isEqualTo(200);
        // Both the token and the factor are now under the new secret, which the old node lacks.
        assertThat(old.holding(login).get("/api/who").status()).isEqualTo(401);
        assertThat(Stream.of("", phone.code(1), recovery.get(0))
                        .map(code -> old.client()
                                .post("/api/auth/login", ada.credentials("code", code))
                                .status()))
                .containsExactly(401, 401, 200);
    }

    private void aSessionMovesBetweenNodes(RunningApp one, RunningApp other) {
        Person ada = one.person();
        Client browser = one.browser();
        browser.get("/shelf/who");
        String token = browser.csrf("/login");
        Client planted = browser.copy();
        assertThat(browser.on(other)
                        .form("/login", ada.credentials("_csrf", token))
                        .summary())
                .isEqualTo("303 /shelf/who");
        assertThat(browser.get("/who").summary()).isEqualTo(ada.greeted());
        assertThat(planted.get("/who").status()).isEqualTo(302);
        Client thief = browser.copy();
        browser.on(other).submit("/logout");
        assertThat(thief.get("/who").status()).isEqualTo(302);
    }

    private void nobodyGetsInWhileTheStoreIsDown(RunningApp app, LoopbackProxy line) {
        Person ada = app.person();
        Reply login = app.login("/api/auth", ada);
        Client token = app.holding(login);
        Client browser = app.signedIn(ada, false);
        Client keyed = app.client()
                .with(
                        "X-API-Key",
                        app.guard("api")
                                .apiKeys()
                                .issue(ada.id(), "k", List.of(), null)
                                .secret());
        List<Supplier<Reply>> guarded = List.of(
                () -> token.get("/api/who"),
                () -> browser.get("/who"),
                () -> keyed.get("/keyed/who"),
                () -> token.get("/open/annotated"),
                () -> app.client().basic(ada.email(), Person.PASSWORD).get("/legacy/who"),
                () -> app.client().post("/api/auth/login", ada.credentials()));
        List<Integer> healthy =
                guarded.stream().map(Supplier::get).map(Reply::status).toList();
        assertThat(healthy).containsExactly(200, 200, 200, 403, 200, 200);

        line.cut();
        clock.advance(Duration.ofSeconds(1));
        List<Supplier<Reply>> all = new ArrayList<>(guarded);
        all.add(() -> app.refresh("/api/auth", login));
        all.add(() -> token.post("/api/auth/logout"));
        AtomicInteger next = new AtomicInteger();
        assertThat(Parallel.run(
                        all.size(), () -> all.get(next.getAndIncrement()).get().status()))
                .containsOnly(503);
        assertThat(token.get("/open/who").summary()).isEqualTo("200 guest");

        line.mend();
        Awaitility.await()
                .atMost(Duration.ofSeconds(90))
                .untilAsserted(
                        () -> assertThat(guarded.stream().map(Supplier::get).map(Reply::status))
                                .isEqualTo(healthy));
        assertThat(app.refresh("/api/auth", login).status()).isEqualTo(200);
    }

    private RunningApp node(List<String> settings, String... more) {
        return RunningApp.shop(
                clock,
                List.of(),
                Stream.concat(settings.stream(), Stream.of(more)).toArray(String[]::new));
    }
}
