package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.internal.token.OpaqueToken;
import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionGuardTests {

    private static final String SESSION = "JSESSIONID";

    private final RunningApp app = RunningApp.shared();
    private final Person ada = app.person("post.publish");
    private final Client browser = app.browser();

    @Test
    void aBrowserIsSentToTheLoginPageAndBack() {
        assertThat(browser.get("/shelf/who?q=a%20b").summary()).isEqualTo("302 /login");
        assertThat(browser.submit("/login", "/login", ada.credentials()).summary())
                .isEqualTo("303 /shelf/who?q=a%20b");
        assertThat(browser.get("/who").summary()).isEqualTo(ada.greeted());
        assertThat(browser.get("/login").summary()).isEqualTo("302 /home");
        Client thief = browser.copy();
        assertThat(browser.submit("/logout").summary()).isEqualTo("303 /login");
        assertThat(browser.get("/who").status()).isEqualTo(302);
        assertThat(thief.get("/who").status()).isEqualTo(302);
    }

    @Test
    void aFailedLoginComesBackWithItsMessageAndInput() {
        assertThat(browser.submit("/login", "/login", Map.of("email", "\"><b>@x", "password", "a-wrong-one"))
                        .summary())
                .isEqualTo("303 /login");
        assertThat(browser.get("/login").body())
                .contains("do not match", "value=\"&quot;&gt;&lt;b&gt;@x\"")
                .doesNotContain("a-wrong-one");
    }

    @Test
    void theBuiltInPageKeepsItsTickAfterAFailure() {
        Client browser = app.browser();
        assertThat(browser.get("/login").body()).doesNotContain(" checked");
        browser.submit("/login", "/login", Map.of("email", ada.email(), "password", "wrong", "remember", "on"));
        assertThat(browser.get("/login").body()).contains("name=\"remember\" checked");
    }

    @Test
    void theBuiltInPageSuitsPasswordManagers() {
        assertThat(browser.get("/login").body())
                .contains(
                        "autocomplete=\"username\"",
                        "type=\"password\" name=\"password\" autocomplete=\"current-password\"")
                .doesNotContain("<script");
    }

    @Test
    void aLoginReplacesTheSessionIdAndTheCsrfToken() {
        String token = browser.csrf("/login");
        Client planted = browser.copy();
        browser.form("/login", ada.credentials("_csrf", token));
        assertThat(browser.cookies().get(SESSION))
                .isNotEqualTo(planted.cookies().get(SESSION));
        assertThat(planted.get("/who").status()).isEqualTo(302);
        assertThat(browser.form("/who", Map.of("_csrf", token)).status()).isEqualTo(403);
        assertThat(browser.submit("/who").summary()).isEqualTo(ada.greeted());
    }

    @Test
    void cookiesNeverActWithoutACsrfToken() {
        assertThat(app.browser().form("/login", ada.credentials()).status()).isEqualTo(403);
        Client victim = app.signedIn(ada, true).with("Accept", "application/json");
        for (String path :
                List.of("/who", "/logout", "/open/who", "/either/who", "/session/logout-all", "/editors/who")) {
            assertThat(victim.post(path).summary()).as(path).isEqualTo("403 invalid_csrf_token");
            assertThat(victim.bearer("junk").post(path).summary()).as(path).isEqualTo("403 invalid_csrf_token");
        }
        assertThat(victim.post("/hook/who").summary()).isEqualTo("200 guest");
        assertThat(victim.bearer(app.login("/api/auth", ada).at("/access_token"))
                        .post("/api/cookie-user")
                        .summary())
                .isEqualTo("200 guest");
        assertThat(victim.get("/logout").status()).isEqualTo(404);
        assertThat(victim.get("/who").summary()).isEqualTo(ada.greeted());
    }

    @Test
    void aClientWithNoCookiesNeedsNoCsrfTokenUnlessAnotherSitesFormSentIt() {
        Client client = app.client();
        assertThat(client.post("/open/who").summary()).isEqualTo("200 guest");
        assertThat(client.post("/who").summary()).isEqualTo("401 unauthenticated");
        assertThat(client.bearer(app.login("/api/auth", ada).at("/access_token"))
                        .post("/either/who")
                        .summary())
                .isEqualTo(ada.greeted());
        assertThat(client.cookies()).isEmpty();
        assertThat(app.client()
                        .with("Sec-Fetch-Site", "cross-site")
                        .form("/open/register/web", Map.of("email", "x"))
                        .status())
                .isEqualTo(403);
        assertThat(app.client()
                        .with("Origin", "https://evil.example")
                        .form("/open/register/web", Map.of("email", "x"))
                        .status())
                .isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://evil.example/x",
                "//evil.example/x",
                "http://127.0.0.1//evil.example",
                "http://127.0.0.1/\\evil.example",
                "http://127.0.0.1@evil.example/x"
            })
    void theIntendedPageIsNeverOffSite(String target) {
        assertThat(browser.with("Referer", target).post("/who").summary()).isEqualTo("303 /login");
        browser.get("//evil.example/who");
        String query = "?redirect=" + URLEncoder.encode(target, StandardCharsets.UTF_8);
        assertThat(browser.with("Referer", target)
                        .submit("/login" + query, "/login" + query, ada.credentials("next", target))
                        .summary())
                .isEqualTo("303 /home");
    }

    @Test
    void anIdleSessionEndsAndTakesItsDataAlong() {
        Client device = app.signedIn(ada, false);
        device.get("/open/cart?add=tea");
        for (int i = 0; i < 3; i++) {
            app.advance(Duration.ofMinutes(29));
            assertThat(device.get("/open/cart").body()).isEqualTo("tea");
        }
        String token = device.csrf("/open/page");
        app.advance(Duration.ofMinutes(30));
        assertThat(device.form("/who", Map.of("_csrf", token)).summary()).isEqualTo("303 /login");
        assertThat(device.get("/open/cart").body()).isEqualTo("null");
        app.advance(Duration.ofMinutes(1));
        assertThat(app.guard("web").devices(ada.id())).isEmpty();
    }

    @Test
    void aBusySessionEndsAtTheAbsoluteTimeout() {
        browser.submit("/office/login", "/office/login", RunningApp.ADMIN.credentials());
        List<Integer> statuses = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            app.advance(Duration.ofMinutes(4));
            statuses.add(browser.get("/office/who").status());
        }
        assertThat(statuses).containsExactly(200, 200, 200, 200, 302);
    }

    @Test
    void rememberMeOutlivesTheSessionButIsNotFullAuthentication() {
        Reply login = browser.submit("/login", "/login", ada.credentials("remember", "on"));
        assertThat(login.header("Set-Cookie"))
                .containsPattern("remember_web=[^|]*HttpOnly[^|]*SameSite=Lax")
                .contains("Max-Age=2592000");
        assertThat(browser.get("/shelf/fresh").status()).isEqualTo(200);
        browser.cookies().remove(SESSION);
        app.advance(Duration.ofDays(29));
        assertThat(browser.get("/who").summary()).isEqualTo(ada.greeted());
        assertThat(browser.get("/shelf/fresh").status()).isEqualTo(403);
        assertThat(app.guard("web").devices(ada.id())).hasSize(1);
        app.advance(Duration.ofDays(1));
        assertThat(browser.get("/who").status()).isEqualTo(302);
        assertThat(browser.cookies()).doesNotContainKey("remember_web");
    }

    @Test
    void aRememberCookieCannotBeMadeFromADevicesId() {
        app.signedIn(ada, true);
        app.signedIn(ada, false);
        for (Device device : app.guard("web").devices(ada.id())) {
            browser.cookies()
                    .put(
                            "remember_web",
                            OpaqueToken.create(OpaqueToken.Kind.REMEMBER, device.id())
                                    .text());
            assertThat(browser.get("/who").status()).isEqualTo(302);
        }
    }

    @Test
    void twoSessionGuardsInOneBrowserAreIndependent() {
        assertThat(browser.get("/office/who").summary()).isEqualTo("302 /office/login");
        browser.get("/shelf/who");
        assertThat(browser.submit("/login", "/login", ada.credentials()).summary())
                .isEqualTo("303 /shelf/who");
        assertThat(browser.get("/office/who").status()).isEqualTo(302);
        assertThat(browser.submit(
                                "/office/login",
                                "/office/login",
                                Map.of("identifier", "root", "password", Person.PASSWORD))
                        .summary())
                .isEqualTo("303 /office/who");
        assertThat(browser.get("/office/who").summary()).isEqualTo("200 admins:1");
        assertThat(browser.get("/who").summary()).isEqualTo(ada.greeted());
        assertThat(browser.get("/open/page").body()).contains("staff root");

        assertThat(browser.submit("/logout").status()).isEqualTo(303);
        assertThat(browser.get("/office/who").status()).isEqualTo(200);
        assertThat(browser.get("/who").status()).isEqualTo(302);
        browser.submit("/login", "/login", ada.credentials());
        app.advance(Duration.ofMinutes(5));
        assertThat(browser.get("/office/who").status()).isEqualTo(302);
        assertThat(browser.get("/who").status()).isEqualTo(200);
    }

    @Test
    void registrationSignsIn() {
        browser.submit("/login", "/register/web", Map.of("email", "new-" + ada.email()));
        assertThat(browser.with("Accept", "*/*").get("/session/me").at("/email"))
                .isEqualTo("new-" + ada.email());
    }

    @Test
    void anotherUsersLoginEndsTheEarlierOneAndItsSessionData() {
        Client device = app.signedIn(ada, true);
        device.get("/open/cart?add=tea");
        device.submit("/open/page", "/open/register/web", Map.of("email", "next-" + ada.email()));
        assertThat(device.get("/shelf/cart").summary()).isEqualTo("200 null");
        assertThat(device.cookies()).doesNotContainKey("remember_web");
        assertThat(app.guard("web").devices(ada.id())).isEmpty();
    }

    @Test
    void aScriptUsesTheSessionThroughJson() {
        Client script = app.client();
        Supplier<Client> withToken =
                () -> script.with("X-CSRF-TOKEN", script.get("/session/csrf").at("/token"));
        assertThat(script.get("/session/me").header("WWW-Authenticate")).isEqualTo("Session realm=\"web\"");
        assertThat(withToken
                        .get()
                        .post("/session/login", ada.credentials())
                        .json()
                        .propertyNames())
                .containsExactly("expires_in", "user");
        String before = script.cookies().get(SESSION);
        assertThat(withToken.get().post("/session/refresh").at("/expires_in")).isEqualTo("1800");
        assertThat(script.cookies().get(SESSION)).isNotEqualTo(before);
        assertThat(withToken.get().post("/session/login", ada.credentials()).summary())
                .isEqualTo("403 already_authenticated");
        assertThat(withToken.get().post("/session/logout").status()).isEqualTo(204);
        assertThat(script.get("/session/me").status()).isEqualTo(401);
    }

    @Test
    void theServletApisLogoutEndsTheLogin() {
        Client device = app.signedIn(ada, true);
        Client thief = device.copy();
        assertThat(device.submit("/shelf/servlet-logout").status()).isEqualTo(200);
        assertThat(thief.get("/who").status()).isEqualTo(302);
    }
}
