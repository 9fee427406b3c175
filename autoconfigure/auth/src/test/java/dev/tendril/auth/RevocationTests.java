package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.auth.kit.Shop;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

class RevocationTests {

    private final RunningApp app = RunningApp.shared();
    private final Person ada = app.person("post.publish", "post.edit");
    private final Reply jwt = app.login("/api/auth", ada);
    private final Reply opaque = app.login("/mobile/auth", ada);
    private final Client session = app.signedIn(ada, false);
    private final Client remembered = app.signedIn(ada, true);

    @BeforeEach
    void everyDeviceWorksAndIsCached() {
        assertThat(working()).containsExactly("jwt", "opaque", "session", "remembered", "cookie");
    }

    @Test
    void logoutEndsOneLoginWithAllItsTokens() {
        assertThat(app.holding(jwt).post("/api/auth/logout").summary()).isEqualTo("204");
        assertThat(working()).containsExactly("opaque", "session", "remembered", "cookie");
        app.holding(opaque).post("/mobile/auth/logout");
        remembered.copy().submit("/logout");
        assertThat(working()).containsExactly("session");
        assertThat(refreshes()).containsExactly(401, 401);
    }

    @Test
    void logoutAllEndsEverythingAtOnceAndALoginStraightAfterWorks() {
        Client other = app.api(app.person());
        assertThat(app.holding(jwt).post("/api/auth/logout-all").status()).isEqualTo(204);
        Client again = app.api(ada);
        assertThat(working()).isEmpty();
        assertThat(refreshes()).containsExactly(401, 401);
        assertThat(again.get("/api/who").status()).isEqualTo(200);
        assertThat(other.get("/api/who").status()).isEqualTo(200);
    }

    @Test
    void logoutOthersKeepsATokensCallerWorking() {
        assertThat(app.holding(jwt).post("/api/auth/logout-others").status()).isEqualTo(204);
        assertThat(working()).containsExactly("jwt");
        assertThat(refreshes()).containsExactly(200, 401);
    }

    @Test
    void logoutOthersKeepsASessionsCallerWorking() {
        assertThat(remembered.submit("/session/logout-others").status()).isEqualTo(204);
        assertThat(working()).containsExactly("remembered", "cookie");
    }

    @Test
    void devicesAreListedAndRevokedOnlyByTheirOwner() {
        app.advance(Duration.ofMinutes(2));
        Client phone = app.client().with("User-Agent", "Phone/1.0 " + "x".repeat(400));
        phone = phone.bearer(phone.post("/api/auth/login", ada.credentials()).at("/access_token"));
        Reply list = phone.get("/api/auth/devices");
        assertThat(list.json().get("data").values())
                .extracting(device -> device.get("guard").asString() + " " + device.get("current"))
                .startsWith("api true")
                .containsExactlyInAnyOrder("api true", "api false", "mobile false", "web false", "web false");
        assertThat(list.at("/data/0/address")).isEqualTo(phone.address());
        assertThat(list.at("/data/0/user_agent")).startsWith("Phone/1.0").hasSize(255);

        app.advance(Duration.ofMinutes(2));
        app.holding(opaque).get("/mobile/who");
        Device used = app.guard("web").devices(ada.id()).get(0);
        assertThat(List.of(used.guard(), used.lastUsedAt()))
                .containsExactly("mobile", app.clock().instant());
        assertThat(app.api(app.person())
                        .send("DELETE", "/api/auth/devices/" + used.id(), "")
                        .status())
                .isEqualTo(404);
        assertThat(phone.send("DELETE", "/api/auth/devices/" + used.id(), "").status())
                .isEqualTo(204);
        assertThat(working()).containsExactly("jwt", "session", "remembered", "cookie");
    }

    @ParameterizedTest
    @ValueSource(strings = {"disabled", "soft-deleted", "deleted"})
    void aUserWhoIsGoneIsOutWithinTheBound(String how) {
        Client keyed = app.client()
                .with(
                        "X-API-Key",
                        app.guard("web")
                                .apiKeys()
                                .issue(ada.id(), "k", List.of(), null)
                                .secret());
        assertThat(keyed.get("/keyed/who").status()).isEqualTo(200);
        switch (how) {
            case "disabled" -> app.change(ada, "enabled", false);
            case "soft-deleted" -> app.change(ada, "deleted_at", app.clock().instant());
            default -> app.db().table("users").where("id", ada.id()).delete();
        }
        app.advance(Duration.ofSeconds(1));
        assertThat(working()).isEmpty();
        assertThat(refreshes()).containsExactly(401, 401);
        assertThat(keyed.get("/keyed/who").status()).isEqualTo(401);
        assertThat(app.client().post("/api/auth/login", ada.credentials()).summary())
                .isEqualTo("401 invalid_credentials");
    }

    @Test
    void aLostRoleOrPermissionTakesEffectWithinTheBound() {
        Supplier<List<Integer>> statuses = () -> List.of(
                session.get("/editors/who").status(),
                app.holding(jwt).get("/api/publish/who").status());
        assertThat(statuses.get()).containsExactly(200, 200);
        app.change(ada, "roles", "");
        app.db()
                .table("grants")
                .where("user_id", ada.id())
                .where("permission", "post.edit")
                .delete();
        app.advance(Duration.ofSeconds(1));
        assertThat(statuses.get()).containsExactly(302, 403);
    }

    @Test
    void loginsFailuresLockoutsAndRevocationsAreEventsAndAreCounted() {
        Function<String, Double> count =
                type -> app
                        .bean(MeterRegistry.class)
                        .find("tendril.auth.events")
                        .tags("type", type, "guard", "api")
                        .counters()
                        .stream()
                        .mapToDouble(counter -> counter.count())
                        .sum();
        List<String> types = List.of("login", "failure", "lockout", "revocation");
        List<Double> before = types.stream().map(count).toList();
        int earlier = app.events(ada).size();
        Client guesser = app.client();
        app.api(ada).post("/api/auth/logout");
        IntStream.range(0, 7).forEach(i -> guesser.post("/api/auth/login", ada.credentials("password", "wrong")));
        assertThat(app.events(ada).stream().skip(earlier).distinct())
                .containsExactly(
                        "LOGIN password",
                        "REVOCATION logout",
                        "FAILURE bad_credentials",
                        "LOCKOUT account_and_address");
        assertThat(IntStream.range(0, 4).mapToObj(i -> count.apply(types.get(i)) - before.get(i)))
                .containsExactly(1.0, 5.0, 1.0, 1.0);
        assertThat(app.bean(Shop.class).events)
                .last()
                .extracting(AuthEvent::address)
                .isEqualTo(guesser.address());
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void eventsAreLoggedWithNothingThatAVisitorTyped(CapturedOutput log) {
        LoggingSystem logging = app.bean(LoggingSystem.class);
        logging.setLogLevel("dev.tendril.auth", LogLevel.INFO);
        Client visitor = app.client();
        try {
            visitor.post("/api/auth/login", ada.credentials("email", "typed@example.com"));
            visitor.bearer(visitor.post("/api/auth/login", ada.credentials()).at("/access_token"))
                    .post("/api/auth/logout");
        } finally {
            logging.setLogLevel("dev.tendril.auth", null);
        }

        assertThat(log.getAll())
                .containsSubsequence(
                        "failure reason=unknown_user guard=api address=" + visitor.address(),
                        "login reason=password guard=api user=" + ada.id() + " id=",
                        "revocation reason=logout guard=api user=" + ada.id())
                .doesNotContain("typed@");
    }

    private List<String> working() {
        Client cookieOnly = remembered.copy();
        cookieOnly.cookies().remove("JSESSIONID");
        Map<String, Reply> replies = new LinkedHashMap<>();
        replies.put("jwt", app.holding(jwt).get("/api/who"));
        replies.put("opaque", app.holding(opaque).get("/mobile/who"));
        replies.put("session", session.copy().get("/who"));
        replies.put("remembered", remembered.copy().get("/who"));
        replies.put("cookie", cookieOnly.get("/who"));
        assertThat(replies.values()).extracting(Reply::status).isSubsetOf(200, 302, 401);
        return replies.keySet().stream()
                .filter(name -> replies.get(name).status() == 200)
                .toList();
    }

    private List<Integer> refreshes() {
        return List.of(
                app.refresh("/api/auth", jwt).status(),
                app.refresh("/mobile/auth", opaque).status());
    }
}
