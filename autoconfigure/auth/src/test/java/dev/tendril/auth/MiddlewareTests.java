package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MiddlewareTests {

    private final RunningApp app = RunningApp.shared();
    private final Person ada = app.person("post.publish");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/who",
                "/nothing/here",
                "/",
                "/error",
                "/actuator/health",
                "/actuator/beans",
                "/open/forward",
                "/api/both/who"
            })
    void nothingIsOpenUnlessARuleOpensIt(String path) {
        assertThat(app.client().get(path).summary()).isEqualTo("401 unauthenticated");
        assertThat(app.client().send("HEAD", path, "").status()).isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/open/../api/who",
                "/open/%2e%2e/api/who",
                "/api;x/who",
                "//api/who",
                "/%61pi/who",
                "/api/who/",
                "/api/free/../who"
            })
    void anOddPathOpensNothing(String path) {
        assertThat(app.client().get(path).status()).isIn(400, 401);
    }

    @Test
    void exceptOpensARouteAndStillKnowsItsUser() {
        assertThat(app.client().get("/api/free/who").summary()).isEqualTo("200 guest");
        assertThat(app.api(ada).get("/api/free/who").summary()).isEqualTo(ada.greeted());
    }

    @Test
    void aRoleNeedsAnyAndAPermissionAll() {
        assertThat(app.api(ada).get("/api/publish/who").summary()).isEqualTo("403 missing_permission");
        assertThat(app.api(app.person("post.publish", "post.edit"))
                        .get("/api/publish/who")
                        .status())
                .isEqualTo(200);
        assertThat(app.signedIn(ada, false).get("/editors/who").summary()).isEqualTo(ada.greeted());
        Client intern = app.holding(app.login("/api/admin/auth", new Person(2, "intern@example.com")));
        assertThat(intern.get("/api/admin/who").summary()).isEqualTo("403 missing_role");
        assertThat(intern.get("/api/admin/auth/me").status()).isEqualTo(403);
        assertThat(intern.post("/api/admin/auth/logout").status()).isEqualTo(204);
    }

    @Test
    void aPermissionCannotPassForARoleOrAFactor() {
        Person eve = app.person("ROLE_editor", "FACTOR_TOTP");
        app.change(eve, "roles", "");
        assertThat(app.signedIn(eve, false).get("/editors/who").summary()).isEqualTo("302 /open/sorry");
        assertThat(app.api(eve).get("/api/vault/who").status()).isEqualTo(403);
    }

    @Test
    void browsersAreRedirectedAndOtherClientsRefused() {
        assertThat(app.browser().get("/editors/who").summary()).isEqualTo("302 /login");
        assertThat(app.browser().get("/members/who").summary()).isEqualTo("302 /open/join");
        assertThat(app.browser()
                        .with("X-Requested-With", "XMLHttpRequest")
                        .get("/members/who")
                        .status())
                .isEqualTo(401);
        assertThat(app.client().get("/either/who").header("WWW-Authenticate"))
                .contains("Session realm=\"web\"", "Bearer realm=\"api\"");
        app.change(ada, "roles", "reader");
        Client browser = app.signedIn(ada, false);
        assertThat(browser.get("/welcome/who").summary()).isEqualTo("302 /elsewhere");
        assertThat(browser.with("Accept", "application/json")
                        .get("/editors/who")
                        .summary())
                .isEqualTo("403 missing_role");
    }

    @Test
    void anAnnotationClosesAPublicPath() {
        assertThat(app.client().get("/open/annotated").status()).isEqualTo(401);
        assertThat(app.signedIn(ada, false).get("/open/annotated").status()).isEqualTo(401);
        assertThat(app.api(app.person()).get("/open/annotated").status()).isEqualTo(403);
        assertThat(app.api(ada).get("/open/annotated").summary()).isEqualTo(ada.greeted());
    }

    @Test
    void aPublicRouteIgnoresAStaleTokenAndItsErrorsKeepTheirStatus() {
        Client client = app.api(ada);
        assertThat(client.get("/open/who").summary()).isEqualTo(ada.greeted());
        client.post("/api/auth/logout");
        for (Client stale :
                List.of(client, app.client().bearer("a.b.c"), app.browser().basic("a", "b"))) {
            assertThat(stale.get("/open/who").summary()).isEqualTo("200 guest");
            assertThat(Stream.of("/open/missing", "/open/teapot", "/open/broken")
                            .map(path -> stale.get(path).status()))
                    .containsExactly(404, 418, 500);
        }
        assertThat(client.post("/api/auth/login", ada.credentials()).status()).isEqualTo(200);
    }

    @Test
    void anAuthenticatedStreamFinishesEvenIfItsLoginEnds() {
        Client client = app.api(ada);
        assertThat(client.get("/api/later").summary()).isEqualTo(ada.greeted());
        assertThat(client.get("/api/teapot").status()).isEqualTo(418);
        assertThat(client.get("/api/stream").summary()).isEqualTo("200 begun ended users:" + ada.id());
        assertThat(client.get("/api/stream").status()).isEqualTo(401);
    }

    @Test
    void workOnAnotherThreadKeepsItsUserHoweverSlowTheRequestsThreadIs() {
        Client client = app.api(ada);
        assertThat(client.get("/api/hasty").summary()).isEqualTo("200 ended users:" + ada.id());
        assertThat(client.get("/api/hasty").status()).isEqualTo(401);
    }

    @Test
    void springSecuritySeesTheUser() {
        Client client = app.api(ada);
        assertThat(client.get("/api/spring").body())
                .isEqualTo("users:%d users:%1$d [FACTOR_PASSWORD, ROLE_author, post.publish]".formatted(ada.id()));
        assertThat(client.get("/api/publishers").summary()).isEqualTo("200 yes");
        assertThat(app.api(app.person()).get("/api/publishers").summary()).isEqualTo("403 forbidden");
        assertThat(app.client().get("/open/publishers").summary()).isEqualTo("401 unauthenticated");
        assertThat(app.browser().get("/open/publishers").summary()).isEqualTo("302 /login");
    }

    @Test
    void theUserReachesControllersAndTemplates() {
        Client browser = app.signedIn(ada, false);
        assertThat(browser.get("/open/page").body())
                .contains("Ada &lt;L&gt;", "an author", "may publish", "Spring agrees")
                .doesNotContain("staff");
        assertThat(app.browser().get("/open/page").body()).contains("guest").doesNotContain("author", "Spring");
        assertThat(app.api(ada).get("/open/required?id=1").at("/id")).isEqualTo(Long.toString(ada.id()));
        assertThat(app.client().get("/open/required?id=1").status()).isEqualTo(401);
    }

    @Test
    void basicChecksThePasswordOnEachRequestAndOpensNoLogin() {
        Client client = app.client().basic(" " + ada.email().toUpperCase(Locale.ROOT), Person.PASSWORD);
        assertThat(client.post("/legacy/who").summary()).isEqualTo(ada.greeted());
        assertThat(client.cookies()).isEmpty();
        assertThat(app.guard("web").devices(ada.id())).isEmpty();
        assertThat(client.get("/who").status()).isEqualTo(401);
        assertThat(client.with("Sec-Fetch-Site", "cross-site")
                        .post("/legacy/who")
                        .status())
                .isEqualTo(403);
        for (Client wrong : List.of(
                app.browser(),
                app.client().basic(ada.email(), "no"),
                app.client().basic(ada.email(), ""),
                app.client().with("Authorization", "Basic %%"))) {
            Reply reply = wrong.get("/legacy/who");
            assertThat(reply.status() + " " + reply.header("WWW-Authenticate"))
                    .isEqualTo("401 Basic realm=\"Old API\", charset=\"UTF-8\"");
        }
    }

    @Test
    void aPreflightNeedsNoCredentials() {
        Client page = app.client().with("Origin", "https://app.example");
        Reply preflight = page.with("Access-Control-Request-Method", "GET").send("OPTIONS", "/api/auth/me", "");
        assertThat(preflight.header("Access-Control-Allow-Origin")).isEqualTo("https://app.example");
        assertThat(page.get("/api/auth/me").header("Access-Control-Allow-Origin"))
                .isEqualTo("https://app.example");
        assertThat(page.with("Access-Control-Request-Method", "GET")
                        .send("OPTIONS", "/api/who", "")
                        .body())
                .doesNotContain("guest");
        assertThat(page.send("OPTIONS", "/api/who", "").status()).isEqualTo(401);
    }

    @Test
    void aPagesGuardsCanBeReplayedOnALaterRequest() {
        Client browser = app.signedIn(ada, false).with("Accept", "*/*");
        assertThat(browser.get("/editors/recorded").at(""))
                .isEqualTo("[\"auth\",\"role:editor,author,redirect=/open/sorry\"]");
        assertThat(browser.get("/open/replay?specs=auth~role:admin").status()).isEqualTo(403);
        assertThat(browser.with("X-Livewire", "1")
                        .get("/open/replay?specs=auth:office")
                        .summary())
                .isEqualTo("302 /office/login");
        assertThat(browser.get("/open/replay?specs=public:office").body()).isEqualTo("guest then users:" + ada.id());
        browser.submit("/office/login", "/office/login", RunningApp.ADMIN.credentials());
        assertThat(browser.get("/open/replay?specs=auth:office~public~role:admin")
                        .body())
                .isEqualTo("admins:1 then users:" + ada.id());
    }
}
