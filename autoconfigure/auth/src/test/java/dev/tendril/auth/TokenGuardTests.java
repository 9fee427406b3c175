package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.auth.internal.token.OpaqueToken;
import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Parallel;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.web.error.UnauthorizedException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The drivers jwt and token. */
class TokenGuardTests {

    private final RunningApp app = RunningApp.shared();
    private final Person ada = app.person("post.publish");

    @ParameterizedTest
    @ValueSource(strings = {"/api", "/mobile"})
    void aLoginGivesTokensAndNoCookie(String area) {
        Reply login = app.login(area + "/auth", ada);
        assertThat(login.json().propertyNames())
                .containsExactly("access_token", "refresh_token", "token_type", "expires_in", "user");
        assertThat(List.of(login.at("/token_type"), login.at("/expires_in"), login.at("/user/email")))
                .containsExactly("Bearer", "3600", ada.email());
        assertThat(login.header("Cache-Control")).contains("no-store");
        Client client = app.holding(login);
        assertThat(client.get(area + "/auth/me").json()).isEqualTo(login.json().get("user"));
        assertThat(client.post(area + "/who").summary()).isEqualTo(ada.greeted());
        assertThat(login.header("Set-Cookie")).isEmpty();
        assertThat(client.cookies()).isEmpty();
    }

    @Test
    void aRefusalNamesTheScheme() {
        Reply none = app.browser().get("/api/who");
        assertThat(none.status()).isEqualTo(401);
        assertThat(none.header("WWW-Authenticate")).isEqualTo("Bearer realm=\"api\"");
        assertThat(none.header("Set-Cookie")).isEmpty();
        assertThat(app.client().bearer("junk").post("/api/who").header("WWW-Authenticate"))
                .isEqualTo("Bearer realm=\"api\", error=\"invalid_token\"");
    }

    @Test
    void userOnesTokenIsNotAdminOnes() {
        Client user = app.api(new Person(1, "first@example.com"));
        Client admin = app.holding(app.login("/api/admin/auth", RunningApp.ADMIN));
        assertThat(user.get("/api/who").summary()).isEqualTo("200 users:1");
        assertThat(admin.get("/api/admin/who").summary()).isEqualTo("200 admins:1");
        assertThat(user.get("/api/admin/who").status()).isEqualTo(401);
        assertThat(admin.get("/api/who").status()).isEqualTo(401);
        assertThat(admin.get("/open/who").summary()).isEqualTo("200 guest");
        assertThat(Stream.of(user, user, user, admin)
                        .map(client -> client.get("/anyone/who").status()))
                .containsExactly(200, 200, 429, 200);
        user.post("/api/auth/logout-all");
        assertThat(admin.get("/api/admin/who").status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({"/api,/mobile", "/mobile,/api"})
    void aTokenServesOnlyItsOwnPurposeAndGuard(String area, String other) {
        Reply login = app.login(area + "/auth", ada);
        String refresh = login.at("/refresh_token");
        assertThat(app.client().bearer(refresh).get(area + "/who").status()).isEqualTo(401);
        assertThat(app.client()
                        .bearer(refresh.replace("trt1_", "tat1_"))
                        .get(area + "/who")
                        .status())
                .isEqualTo(401);
        assertThat(app.client()
                        .with("X-API-Key", refresh.replace("trt1_", "tak1_"))
                        .get("/keyed/who")
                        .status())
                .isEqualTo(401);
        for (String access :
                List.of(login.at("/access_token"), login.at("/access_token").replace("tat1_", "trt1_"))) {
            assertThat(app.client()
                            .post(area + "/auth/refresh", Map.of("refresh_token", access))
                            .status())
                    .isEqualTo(401);
        }
        assertThat(app.holding(login).get(other + "/who").status()).isEqualTo(401);
        assertThat(app.refresh(other + "/auth", login).status()).isEqualTo(401);
        assertThat(app.refresh(area + "/auth", login).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api", "/mobile"})
    void tokensExpire(String area) {
        Reply login = app.login(area + "/auth", ada);
        app.advance(Duration.ofMinutes(59));
        assertThat(app.holding(login).get(area + "/who").status()).isEqualTo(200);
        app.advance(Duration.ofMinutes(1));
        assertThat(app.holding(login).get(area + "/who").status()).isEqualTo(401);
        Reply next = app.refresh(area + "/auth", login);
        assertThat(app.holding(next).get(area + "/who").status()).isEqualTo(200);
        app.advance(Duration.ofDays(14));
        assertThat(app.refresh(area + "/auth", next).summary()).isEqualTo("401 invalid_refresh_token");
    }

    @Test
    void refreshingCannotOutlastTheAbsoluteTimeout() {
        Reply login = app.login("/mobile/auth", ada);
        app.advance(Duration.ofDays(10));
        Reply second = app.refresh("/mobile/auth", login);
        app.advance(Duration.ofDays(10).minusSeconds(30));
        Reply third = app.refresh("/mobile/auth", second);
        assertThat(third.at("/expires_in")).isEqualTo("30");
        app.advance(Duration.ofSeconds(30));
        assertThat(app.refresh("/mobile/auth", third).status()).isEqualTo(401);
    }

    @Test
    void ofTwentyParallelRefreshesOneSucceedsAndALaterReplayRevokesTheLogin() {
        Reply login = app.login("/api/auth", ada);
        Client elsewhere = app.api(ada);
        List<Reply> replies = Parallel.run(20, () -> app.refresh("/api/auth", login));
        assertThat(replies).extracting(Reply::status).containsOnly(200, 401).containsOnlyOnce(200);
        Reply winner = replies.stream()
                .filter(reply -> reply.status() == 200)
                .findFirst()
                .orElseThrow();
        assertThat(app.holding(winner).get("/api/who").status()).isEqualTo(200);

        app.advance(Duration.ofSeconds(2));
        assertThat(app.refresh("/api/auth", login).status()).isEqualTo(401);
        assertThat(app.holding(winner).get("/api/who").status()).isEqualTo(401);
        assertThat(app.refresh("/api/auth", winner).status()).isEqualTo(401);
        assertThat(elsewhere.get("/api/who").status()).isEqualTo(200);
        assertThat(app.events(ada)).containsOnlyOnce("REVOCATION refresh_replay");
    }

    @Test
    void anOlderTokenGetsNoGrace() {
        Reply first = app.login("/api/auth", ada);
        Reply third = app.refresh("/api/auth", app.refresh("/api/auth", first));
        assertThat(app.refresh("/api/auth", first).status()).isEqualTo(401);
        assertThat(app.holding(third).get("/api/who").status()).isEqualTo(401);
    }

    @Test
    void aReplayRevokesEvenIfTheCallersTransactionRollsBack() {
        Reply first = app.login("/mobile/auth", ada);
        Reply second = app.refresh("/hook", first);
        assertThat(app.holding(second).get("/mobile/who").status()).isEqualTo(200);
        assertThat(app.refresh("/hook", first).status()).isEqualTo(401);
        assertThat(app.holding(second).get("/mobile/who").status()).isEqualTo(401);
    }

    @Test
    void aMangledOrInventedRefreshTokenRevokesNothing() {
        Reply login = app.login("/mobile/auth", ada);
        String token = login.at("/refresh_token");
        String mangled = token.substring(0, 70) + (token.charAt(70) == 'A' ? 'B' : 'A') + token.substring(71);
        String invented = OpaqueToken.create(
                        OpaqueToken.Kind.REFRESH,
                        app.guard("mobile").devices(ada.id()).get(0).id())
                .text();
        for (String wrong : List.of(mangled, invented, "trt1_", "\0")) {
            assertThat(app.client()
                            .post("/mobile/auth/refresh", Map.of("refresh_token", wrong))
                            .status())
                    .isEqualTo(401);
        }
        assertThat(app.refresh("/mobile/auth", login).status()).isEqualTo(200);
    }

    @Test
    void aKnownUserIsSignedInInsideTheTransactionThatMadeThem() {
        Reply login = app.client().form("/open/register/api", Map.of("email", "new-" + ada.email()));
        assertThat(app.holding(login).get("/api/auth/me").at("/email")).isEqualTo("new-" + ada.email());
    }

    @Test
    void aGuardWorksWithNoRequest() {
        Guard guard = app.guard("mobile");
        AuthResult login = guard.attempt(ada.credentials());
        assertThat(guard.user(login.accessToken())).contains(login.user());
        assertThat(guard.check()).isFalse();
        AuthResult next = guard.refresh(login.refreshToken());
        assertThat(List.of(guard.check(login.accessToken()), guard.check(next.accessToken())))
                .containsExactly(false, true);
        guard.logoutAll(ada.id());
        assertThat(guard.check(next.accessToken())).isFalse();
        assertThatThrownBy(() -> guard.login(-1)).isInstanceOf(UnauthorizedException.class);
        assertThatThrownBy(() -> app.guard("web").login(ada.id())).hasMessageContaining("serves a request");
        assertThatThrownBy(() -> app.guard("nope")).hasMessageContaining("no guard 'nope'");
    }

    @Test
    void badInputIsNamed() {
        Client client = app.client();
        assertThat(client.post("/api/auth/login").json().get("errors").propertyNames())
                .containsExactly("email", "password");
        assertThat(client.post("/api/auth/login", Map.of("email", Map.of("$ne", ""), "password", List.of()))
                        .status())
                .isEqualTo(422);
        assertThat(client.post("/api/auth/login", ada.credentials("password", "x".repeat(1025)))
                        .at("/errors/password/0"))
                .contains("1024");
        assertThat(client.post("/api/auth/login", ada.credentials("password", "x".repeat(20_000)))
                        .status())
                .isEqualTo(413);
        assertThat(client.post("/api/auth/login", ada.credentials("email", "a\0' or 1=1 --"))
                        .status())
                .isEqualTo(401);
        assertThat(client.send("POST", "/api/auth/login", "[1]").status()).isEqualTo(400);
        assertThat(client.post("/api/auth/refresh").at("/errors/refresh_token/0"))
                .contains("required");
        assertThat(client.form("/api/auth/login?password=correct+horse+battery", Map.of("email", ada.email()))
                        .status())
                .isEqualTo(422);
        assertThat(client.form("/api/auth/login", ada.credentials()).status()).isEqualTo(200);
    }
}
