package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Parallel;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.fixtures.Authenticator;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.security.crypto.password.PasswordEncoder;
import tools.jackson.databind.JsonNode;

class TwoFactorTests {

    private static final Map<String, String> PASSWORD = Map.of("password", Person.PASSWORD);

    private final RunningApp app = RunningApp.shared();
    private final Person ada = app.person();
    private final Client first = app.api(ada);

    private Authenticator phone;
    private List<String> recovery;

    @Test
    void enrollmentNeedsThePasswordAndCountsOnlyOnceConfirmedInTime() {
        assertThat(first.post("/api/auth/two-factor/enroll", Map.of("password", "wrong"))
                        .status())
                .isEqualTo(422);
        Reply enrollment = first.post("/api/auth/two-factor/enroll", PASSWORD);
        assertThat(enrollment.at("/uri"))
                .isEqualTo(
                        "otpauth://totp/Tendril:%s?secret=%s&issuer=Tendril",
                        ada.email().replace("@", "%40"), enrollment.at("/secret"));
        assertThat(app.api(ada).get("/api/auth/two-factor").at("/enabled")).isEqualTo("false");
        app.advance(Duration.ofMinutes(15));
        String late = new Authenticator(enrollment.at("/secret"), app.clock()).code();
        assertThat(first.post("/api/auth/two-factor/confirm", Map.of("code", late))
                        .summary())
                .isEqualTo("422 invalid_code");
        enable();
        assertThat(first.get("/api/auth/two-factor").at("/enabled")).isEqualTo("true");
        assertThat(first.post("/api/auth/two-factor/enroll", PASSWORD).status()).isEqualTo(409);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/auth", "/mobile/auth"})
    void aTokenLoginNeedsACodeWhichWorksOnce(String endpoints) {
        enable();
        Client client = app.client();
        assertThat(client.post(endpoints + "/login", ada.credentials()).summary())
                .isEqualTo("401 two_factor_required");
        assertThat(client.post(
                                endpoints + "/login",
                                Map.of("email", ada.email(), "password", "wrong", "code", phone.code()))
                        .summary())
                .isEqualTo("401 invalid_credentials");
        String spaced = phone.code().replaceFirst("...", "$0 ");
        assertThat(client.post(endpoints + "/login", ada.credentials("code", spaced))
                        .status())
                .isEqualTo(200);
        assertThat(client.post(endpoints + "/login", ada.credentials("code", spaced))
                        .summary())
                .isEqualTo("401 invalid_code");
    }

    @Test
    void aCodeIsGoodForOneStepEitherWayAndNoneBeforeAUsedOne() {
        enable();
        app.advance(Duration.ofMinutes(5));
        assertThat(Stream.of(-2, 2, -1, 1, 0).map(steps -> login(phone.code(steps))))
                .containsExactly(401, 401, 200, 200, 401);
    }

    @Test
    void ofParallelLoginsWithOneCodeOneSucceeds() {
        enable();
        assertThat(Parallel.run(4, () -> login(phone.code()))).containsOnlyOnce(200);
        assertThat(Parallel.run(4, () -> login(recovery.get(0)))).containsOnlyOnce(200);
    }

    @Test
    void recoveryCodesWorkOnceAndCanBeRenewed() {
        enable();
        assertThat(recovery).hasSize(8).doesNotHaveDuplicates().allMatch(code -> code.matches("([a-z2-7]{6}-?){4}"));
        assertThat(Stream.of(" " + recovery.get(0).toUpperCase(Locale.ROOT), recovery.get(0))
                        .map(this::login))
                .containsExactly(200, 401);
        String renewed = first.post("/api/auth/two-factor/recovery-codes", ada.credentials("code", phone.code()))
                .at("/recovery_codes/0");
        assertThat(Stream.of(recovery.get(1), renewed).map(this::login)).containsExactly(401, 200);
    }

    @Test
    void guessingCodesLocksTheAccountFromEveryAddress() {
        enable();
        assertThat(Stream.of("1", "2", "3", "4", "5", phone.code()).map(this::login))
                .containsExactly(401, 401, 401, 401, 401, 429);
        assertThat(app.events(ada)).contains("FAILURE bad_code", "LOCKOUT two_factor");
        app.advance(Duration.ofMinutes(15));
        assertThat(login(phone.code())).isEqualTo(200);
    }

    @Test
    void aBrowserIsNotSignedInUntilItGivesTheCode() {
        enable();
        Client browser = app.browser();
        browser.get("/vault/who");
        assertThat(browser.submit("/login", "/login", ada.credentials("remember", "on"))
                        .summary())
                .isEqualTo("303 /login/two-factor");
        assertThat(browser.get("/open/who").body()).isEqualTo("guest");
        assertThat(browser.cookies()).doesNotContainKey("remember_web");
        assertThat(giveCode(browser, "wrong")).isEqualTo("303 /login/two-factor");
        assertThat(browser.get("/login/two-factor").body()).contains("The code is wrong");
        assertThat(giveCode(browser, phone.code())).isEqualTo("303 /vault/who");
        assertThat(browser.get("/vault/who").summary()).isEqualTo(ada.greeted());
        assertThat(browser.cookies()).containsKey("remember_web");
    }

    @Test
    void aCodePageThatHasOutlivedItsSessionLeadsToTheLoginPage() {
        enable();
        Client browser = app.browser();
        browser.submit("/login", "/login", ada.credentials());
        String token = browser.csrf("/login/two-factor");
        browser.cookies().put("JSESSIONID", "expired");

        assertThat(browser.with("Referer", app.base() + "/login/two-factor")
                        .form("/login/two-factor", Map.of("_csrf", token, "code", phone.code()))
                        .summary())
                .isEqualTo("303 /login");
        assertThat(browser.get("/login").body()).contains("had expired");
    }

    @Test
    void aWaitingLoginLapsesAndEndsWithThePassword() {
        enable();
        assertThat(giveCode(app.browser(), phone.code())).isEqualTo("303 /login");
        Client browser = app.browser();
        browser.submit("/login", "/login", ada.credentials());
        app.advance(Duration.ofMinutes(5));
        assertThat(giveCode(browser, phone.code())).isEqualTo("303 /login");
        browser.submit("/login", "/login", ada.credentials());
        app.change(ada, "password", app.bean(PasswordEncoder.class).encode("a new password"));
        assertThat(giveCode(browser, phone.code())).isEqualTo("303 /login");
    }

    @Test
    void theMiddlewareMakesEarlierLoginsStepUp() {
        Reply earlier = app.login("/api/auth", ada);
        Client token = app.holding(earlier);
        Client browser = app.signedIn(ada, false);
        assertThat(token.get("/api/vault/who").summary()).isEqualTo("403 two_factor_not_enabled");
        assertThat(token.get("/api/lenient/who").status()).isEqualTo(200);
        assertThat(browser.get("/vault/who").summary()).isEqualTo("302 /settings");

        enable();
        assertThat(first.get("/api/vault/who").status()).isEqualTo(200);
        assertThat(token.get("/api/lenient/who").summary()).isEqualTo("403 two_factor_required");
        assertThat(token.post("/api/auth/two-factor/verify", Map.of("code", "x"))
                        .status())
                .isEqualTo(422);
        assertThat(token.post("/api/auth/two-factor/verify", Map.of("code", phone.code()))
                        .status())
                .isEqualTo(200);
        assertThat(app.holding(app.refresh("/api/auth", earlier))
                        .get("/api/vault/who")
                        .status())
                .isEqualTo(200);

        assertThat(browser.get("/vault/who").summary()).isEqualTo("302 /login/two-factor");
        Client planted = browser.copy();
        assertThat(giveCode(browser, recovery.get(0))).isEqualTo("303 /vault/who");
        assertThat(browser.get("/vault/who").status()).isEqualTo(200);
        assertThat(planted.get("/vault/who").summary()).isEqualTo("302 /login");
    }

    @Test
    void basicIsNoWayRound() {
        enable();
        assertThat(app.client()
                        .basic(ada.email(), Person.PASSWORD)
                        .get("/legacy/who")
                        .summary())
                .isEqualTo("403 two_factor_required");
    }

    @Test
    void switchingOffNeedsBothFactors() {
        enable();
        String path = "/api/auth/two-factor/disable";
        assertThat(first.post(path, ada.credentials("code", "wrong")).status()).isEqualTo(422);
        assertThat(first.post(path, Map.of("password", "wrong", "code", phone.code()))
                        .status())
                .isEqualTo(422);
        assertThat(first.post(path, ada.credentials("code", phone.code())).status())
                .isEqualTo(204);
        assertThat(login("")).isEqualTo(200);
        enable();
        assertThat(login("")).isEqualTo(401);
    }

    private void enable() {
        phone = new Authenticator(
                first.post("/api/auth/two-factor/enroll", PASSWORD).at("/secret"), app.clock());
        recovery = first.post("/api/auth/two-factor/confirm", Map.of("code", phone.code()))
                .json()
                .get("recovery_codes")
                .valueStream()
                .map(JsonNode::asString)
                .toList();
        app.advance(Duration.ofSeconds(30));
    }

    private int login(String code) {
        return app.client()
                .post("/api/auth/login", ada.credentials("code", code))
                .status();
    }

    private static String giveCode(Client browser, String code) {
        return browser.submit("/login/two-factor", "/login/two-factor", Map.of("code", code))
                .summary();
    }
}
