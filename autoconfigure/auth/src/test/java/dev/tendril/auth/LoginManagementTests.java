package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.web.error.UnauthorizedException;
import dev.tendril.web.secret.AppSecret;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.security.oauth2.jwt.JwtIssuedAtValidator;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.JwtValidators;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;

class LoginManagementTests {

    private final RunningApp app = RunningApp.shared();
    private final Person ada = app.person();

    @ParameterizedTest
    @ValueSource(strings = {"api", "mobile"})
    void loginsAreEndedByTheirTokensWithNoRequest(String name) {
        Guard guard = app.guard(name);
        List<AuthResult> logins =
                Stream.generate(() -> guard.login(ada.id())).limit(5).toList();
        Supplier<List<Boolean>> live = () ->
                logins.stream().map(login -> guard.check(login.accessToken())).toList();

        assertThat(Stream.of(
                                logins.get(0).accessToken(),
                                logins.get(1).refreshToken(),
                                logins.get(0).accessToken(),
                                "junk")
                        .map(guard::logout))
                .containsExactly(true, true, false, false);
        assertThat(app.guard("admin-api").logout(logins.get(2).accessToken())).isFalse();
        assertThat(live.get()).containsExactly(false, false, true, true, true);

        guard.logoutOthers(logins.get(3).accessToken());
        assertThat(live.get()).containsExactly(false, false, false, true, false);
        assertThatThrownBy(() -> guard.logoutOthers(logins.get(0).accessToken()))
                .isInstanceOf(UnauthorizedException.class);

        String device = guard.devices(ada.id()).get(0).id();
        assertThat(List.of(guard.revoke(app.person().id(), device), guard.revoke(ada.id(), device)))
                .containsExactly(false, true);
        assertThat(live.get()).containsOnly(false);
    }

    @Test
    void aLoginThatIsNoJsonObjectIsAMalformedBody() {
        assertThat(List.of("{", "[]"))
                .allSatisfy(body -> assertThat(RunningApp.shared()
                                .client()
                                .with("Content-Type", "application/json")
                                .send("POST", "/api/auth/login", body)
                                .summary())
                        .isEqualTo("400 malformed_body"));
    }

    @Test
    void confirmingAPasswordIsThrottled() {
        Client token = app.api(ada);

        assertThat(Stream.of("1", "2", "3", "4", "5", Person.PASSWORD)
                        .map(password -> token.post("/api/auth/confirm-password", Map.of("password", password))
                                .status()))
                .containsExactly(422, 422, 422, 422, 422, 429);
    }

    @Test
    void usersAreFoundByALoginField() {
        UserAccounts admins = app.guard("office").accounts();

        assertThat(admins.findBy("username", " ROOT ").orElseThrow().id()).isEqualTo(1L);
        assertThat(admins.findBy("email", "root")).isEmpty();
        assertThat(admins.findBy("identifier", "root")).isPresent();
        assertThatThrownBy(() -> admins.findBy("role", "admin")).hasMessageContaining("[email, username]");
    }

    @Test
    void anAppsFlowIsMountedOnEachGuardAndKeepsItsCallersLogin() {
        Client own = app.api(ada);
        Client other = app.holding(app.login("/mobile/auth", ada));

        assertThat(app.client()
                        .post("/api/auth/password", Map.of("password", "x"))
                        .status())
                .isEqualTo(401);
        assertThat(own.post("/api/auth/password", Map.of()).at("/errors/password/0"))
                .isEqualTo("The password is required.");
        assertThat(own.post("/api/auth/password", Map.of("password", "x")).status())
                .isEqualTo(204);
        assertThat(List.of(own.get("/api/who"), other.get("/mobile/who")))
                .extracting(Reply::status)
                .containsExactly(200, 401);
        assertThat(app.events(ada)).endsWith("REVOCATION password_set", "CREDENTIAL_CHANGE password_set");
        app.advance(Duration.ofMinutes(5));
        assertThat(own.post("/api/auth/password", Map.of("password", "y")).summary())
                .isEqualTo("403 password_confirmation_required");
    }

    @Test
    void aRememberedSessionsIdIsWorthNothingAlone() {
        Client browser = app.signedIn(ada, true);
        Client thief = browser.copy();
        thief.cookies().remove("remember_web");
        app.advance(Duration.ofHours(1));

        assertThat(browser.get("/who").summary()).isEqualTo(ada.greeted());
        assertThat(thief.get("/who").status()).isEqualTo(302);
        assertThat(browser.get("/who").summary()).isEqualTo(ada.greeted());
    }

    @Test
    void aGuestsPageStartsNoSessionAndALongOneIsStillRemembered() {
        Client browser = app.browser();
        browser.get("/no/such/page");
        assertThat(browser.cookies()).doesNotContainKey("JSESSIONID");

        String page = "/who?q=" + "x".repeat(3000);
        browser.get(page);
        assertThat(browser.submit("/login", "/login", ada.credentials()).summary())
                .isEqualTo("303 " + page);
        assertThat(browser.cookies()).containsOnlyKeys("JSESSIONID");
    }

    @Test
    void everyRefusalSaysHowToAuthenticate() {
        assertThat(app.api(ada).get("/api/doubt").header("WWW-Authenticate")).startsWith("Bearer realm=\"api\"");
        assertThat(app.client()
                        .basic(ada.email(), Person.PASSWORD)
                        .get("/legacy/doubt")
                        .header("WWW-Authenticate"))
                .startsWith("Basic realm=\"Old API\"");
        assertThat(app.api(ada).get("/api/publishers").header("WWW-Authenticate"))
                .contains("insufficient_scope");
    }

    @Test
    void springsValidatorOfAccessTokensAcceptsOurs() {
        JwtTimestampValidator times = new JwtTimestampValidator();
        times.setClock(app.clock());
        JwtIssuedAtValidator issued = new JwtIssuedAtValidator(true);
        issued.setClock(app.clock());
        NimbusJwtDecoder decoder = NimbusJwtDecoder.withSecretKey(
                        app.bean(AppSecret.class).key("auth.jwt.api"))
                .validateType(false)
                .build();
        decoder.setJwtValidator(JwtValidators.createAtJwtValidator()
                .issuer("tendril")
                .audience("api")
                .clientId("api")
                .validators(all -> all.putAll(Map.of("exp", times, "iat", issued)))
                .build());

        assertThat(decoder.decode(app.guard("api").login(ada.id()).accessToken())
                        .getSubject())
                .isEqualTo(Long.toString(ada.id()));
    }
}
