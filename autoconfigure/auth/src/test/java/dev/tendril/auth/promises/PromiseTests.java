package dev.tendril.auth.promises;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Parallel;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.auth.promises.Club.Member;
import dev.tendril.fixtures.Authenticator;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** What the guards promise, over real HTTP, in each configuration that apps have. */
@ParameterizedClass
@EnumSource(Setup.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PromiseTests {

    private static final String IN = "200 member";

    @Parameter
    private Setup setup;

    private Club club;
    private RunningApp app;
    private Member ada;

    @BeforeParameterizedClassInvocation(injectArguments = false)
    void start() {
        club = null;
        club = setup.start();
        app = club.app();
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    void stop() {
        if (club != null) {
            club.close();
        }
    }

    @BeforeEach
    void aMember() {
        ada = club.member("member");
    }

    @Test
    void aGuestIsRefused() {
        for (String path : List.of(
                "/who",
                "/members/who",
                "/members/filtered",
                "/members/board/who",
                "/open/minutes",
                "/api/who",
                "/api/desk/who",
                "/api/desk/billing/who",
                "/keyed/who",
                "/basic/who",
                "/session/me",
                "/actuator/beans")) {
            assertRefused(app.client().get(path), path);
            assertRefused(app.browser().get(path), path);
        }
        if (setup == Setup.MANAGEMENT_PORT) {
            assertThat(new Client("http://127.0.0.1:" + app.property("local.management.port"))
                            .get("/actuator/beans")
                            .status())
                    .isEqualTo(401);
        }
        assertThat(app.client()
                        .post("/api/auth/login", ada.credentials("password", "wrong"))
                        .summary())
                .isEqualTo("401 invalid_credentials");
    }

    @Test
    void aRoleIsNeeded() {
        Member chair = club.member("chair");

        for (String path : List.of("/members/board/who", "/open/minutes")) {
            assertThat(club.browser(ada, false).get(path).status()).as(path).isEqualTo(403);
            assertThat(club.browser(chair, false).get(path).status()).as(path).isEqualTo(200);
        }
        Reply refused = club.api(ada).get("/api/desk/billing/who");
        assertThat(refused.summary()).isEqualTo("403 missing_role");
        assertThat(refused.header("WWW-Authenticate")).isEqualTo("Bearer realm=\"api\", error=\"insufficient_scope\"");
        assertThat(club.api(chair).get("/api/desk/billing/who").summary()).isEqualTo(IN);
        assertThat(keyed(chair, "role:author").get("/keyed/who").status()).isEqualTo(403);
    }

    @Test
    void logoutEndsAccessAndTheSessionsData() {
        for (boolean remember : List.of(false, true)) {
            Client browser = club.browser(ada, remember);
            browser.get("/members/note?keep=private");
            Client thief = browser.copy();

            assertThat(browser.submit("/logout").header("Location")).contains("/login");
            assertOut(browser);
            assertOut(thief);
            assertThat(
                            club.has("test.provider")
                                    ? IdentityProvider.signIn(
                                                    app,
                                                    browser,
                                                    club.member("member").email())
                                            .status()
                                    : browser.submit(
                                                    "/login",
                                                    "/login",
                                                    club.member("member").credentials("remember", ""))
                                            .status())
                    .isIn(302, 303);
            assertThat(browser.get("/members/note").summary()).isEqualTo("200 null");
        }
        Client token = club.api(ada);
        assertThat(token.post("/api/auth/logout").status()).isEqualTo(204);
        assertThat(token.get("/api/auth/me").status()).isEqualTo(401);
        assertThat(app.guard("web").devices(ada.id())).isEmpty();
    }

    @Test
    void revocationEndsAccessEvenIfItsTransactionRollsBack() {
        List<Client> browsers = List.of(club.browser(ada, false), club.browser(ada, true));
        Client token = app.holding(app.client()
                .post("/api/auth/login", ada.credentials("email", ada.email().toUpperCase(Locale.ROOT))));
        assertThat(token.get("/api/who").summary()).isEqualTo(IN);
        browsers.forEach(
                browser -> assertThat(browser.get("/members/who").summary()).isEqualTo(IN));

        new TransactionTemplate(app.bean(PlatformTransactionManager.class)).executeWithoutResult(transaction -> {
            app.guard("web").logoutAll(ada.id());
            transaction.setRollbackOnly();
        });

        browsers.forEach(this::assertOut);
        assertThat(token.get("/api/who").status()).isEqualTo(401);
    }

    @Test
    void aDeletedUserIsOut() {
        Client browser = club.browser(ada, true);
        Client token = club.api(ada);
        Client key = keyed(ada, "*");
        assertThat(List.of(browser.get("/members/who"), token.get("/api/who"), key.get("/keyed/who")))
                .extracting(Reply::summary)
                .containsOnly(IN);

        club.rowOf(ada).delete();
        app.advance(Duration.ofSeconds(1));

        assertOut(browser);
        assertRefused(token.get("/api/who"), "token");
        assertRefused(key.get("/keyed/who"), "key");
    }

    @Test
    void theSecondFactorIsAskedFor() {
        Client token = club.api(ada);
        Authenticator phone = new Authenticator(
                token.post("/api/auth/two-factor/enroll", Map.of("password", Person.PASSWORD))
                        .at("/secret"),
                app.clock());
        assertThat(token.post("/api/auth/two-factor/confirm", Map.of("code", phone.code(-1)))
                        .status())
                .isEqualTo(200);

        for (String typed : List.of(ada.email(), ada.email().toUpperCase(Locale.ROOT))) {
            assertThat(app.client()
                            .post("/api/auth/login", ada.credentials("email", typed))
                            .summary())
                    .isEqualTo("401 two_factor_required");
            assertThat(app.client()
                            .basic(typed, Person.PASSWORD)
                            .get("/basic/who")
                            .summary())
                    .isEqualTo("403 two_factor_required");
        }
        Client browser = app.browser();
        assertThat(browser.submit("/login", "/login", ada.credentials("remember", ""))
                        .summary())
                .endsWith("/login/two-factor");
        assertOut(browser);
        browser.submit("/login/two-factor", "/login/two-factor", Map.of("code", phone.code()));
        assertThat(browser.get("/members/who").summary()).isEqualTo(IN);
        assertThat(Parallel.run(
                        4,
                        () -> app.client()
                                .post("/api/auth/login", ada.credentials("code", phone.code(1)))
                                .status()))
                .containsOnlyOnce(200)
                .containsOnly(200, 401);
    }

    @Test
    void csrfHolds() {
        Client browser = club.browser(ada, false);
        String token = browser.csrf("/open/page");
        Client forged = browser.with("Sec-Fetch-Site", "cross-site");

        for (String path : List.of("/members/who", "/open/who", "/logout", "/session/logout-all")) {
            assertThat(browser.post(path).status()).as(path).isEqualTo(403);
            assertThat(browser.form(path, Map.of("_csrf", "guess")).status())
                    .as(path)
                    .isEqualTo(403);
            assertThat(forged.form(path, Map.of("_csrf", "guess")).status())
                    .as(path)
                    .isEqualTo(403);
        }
        assertThat(forged.post("/hook/who").summary()).isEqualTo("200 guest");
        assertThat(browser.form("/members/who", Map.of("_csrf", token)).summary())
                .isEqualTo(IN);
        assertThat(app.browser()
                        .with("Sec-Fetch-Site", "cross-site")
                        .form("/login", ada.credentials("_csrf", "guess"))
                        .status())
                .isEqualTo(403);
    }

    @Test
    void noRightfulUserIsRefused() {
        Reply login = club.login(ada);
        Client token = app.holding(app.refresh("/api/auth", login));
        Client browser = club.browser(ada, false);

        assertThat(token.get("/api/auth/me").at("/email")).isEqualTo(ada.email());
        assertThat(token.send("HEAD", "/api/auth/me", "").status()).isEqualTo(200);
        assertThat(token.send(
                                "DELETE",
                                "/api/auth/devices/"
                                        + app.guard("api").devices(ada.id()).stream()
                                                .filter(device -> device.guard().equals("api"))
                                                .findFirst()
                                                .orElseThrow()
                                                .id(),
                                "")
                        .status())
                .isEqualTo(204);
        assertThat(browser.get("/members/filtered").body()).isEqualTo("by the filter");
        assertThat(browser.get("/open/page").body()).contains("an author");
        assertThat(keyed(club.member("chair"), "role:member").get("/keyed/who").summary())
                .isEqualTo(IN);
        assertThat(Parallel.run(
                        12,
                        () -> app.client()
                                .basic(ada.email(), Person.PASSWORD)
                                .get("/basic/who")
                                .summary()))
                .containsOnly(IN);
        if (setup != Setup.CONTEXT_AND_SERVLET_PATHS) {
            // Spring Boot's own welcome page forwards past a servlet path.
            assertThat(app.browser().get("/").summary()).contains("200 <p>Welcome");
        }
    }

    @Test
    void aRememberedUserComesBackInSixTabsAtOnce() {
        Client browser = club.browser(ada, true);
        app.advance(Duration.ofHours(1));
        assertThat(Parallel.run(6, () -> browser.copy().get("/members/who").summary()))
                .containsOnly(IN);

        browser.forgetSession();
        assertThat(Parallel.run(6, () -> browser.copy().get("/members/who").summary()))
                .containsOnly(IN);

        browser.cookies().putAll(guestSession());
        assertThat(Parallel.run(6, () -> browser.copy().get("/members/who").summary()))
                .containsOnly(IN);
    }

    @Test
    void aCacheableReplySignsNobodyIn() {
        Client browser = club.browser(ada, true).forgetSession();

        assertThat(browser.get("/open/who").summary()).isEqualTo(IN);
        assertThat(browser.get("/open/asset").header("Cache-Control")).contains("public");
        assertThat(browser.cookies()).containsOnlyKeys("remember_web");
        assertThat(browser.copy().get("/members/asset").header("Cache-Control")).isEqualTo("max-age=31536000, private");
        String token = browser.csrf("/open/page");
        assertThat(Stream.of(1, 2)
                        .map(time -> browser.form("/members/who", Map.of("_csrf", token))
                                .summary()))
                .containsOnly(IN);
    }

    @Test
    void aPageThatHasOutlivedItsSessionStillWorks() {
        Client guest = app.browser();
        String old = guest.csrf("/login");
        assertThat(guest.forgetSession()
                        .with("Sec-Fetch-Site", "same-origin")
                        .form("/login", ada.credentials("_csrf", old))
                        .summary())
                .startsWith("303")
                .endsWith("/login");
        assertThat(guest.get("/login").body()).contains("had expired").doesNotContain(Person.PASSWORD);

        Client remembered = club.browser(ada, true);
        String token = remembered.csrf("/open/page");
        assertThat(remembered
                        .forgetSession()
                        .with("Referer", app.base() + "/open/page")
                        .form("/members/who", Map.of("_csrf", token, "motto", "Onward"))
                        .summary())
                .startsWith("303")
                .endsWith("/open/page");
        assertThat(remembered.get("/open/page").body()).contains("had expired", "Onward");
        Client thief = remembered.copy();
        assertThat(remembered
                        .forgetSession()
                        .form("/logout", Map.of("_csrf", token))
                        .summary())
                .endsWith("/login");
        assertOut(remembered);
        assertOut(thief);
    }

    @Test
    void aFormThatHasOutlivedItsLoginComesBackAfterSigningIn() {
        for (boolean keepsCookie : List.of(true, false)) {
            Client member = club.browser(ada, false);
            String token = member.csrf("/open/page");
            member.copy().submit("/open/page", "/logout", Map.of());
            assertThat((keepsCookie ? member : member.forgetSession())
                            .with("Sec-Fetch-Site", "same-origin")
                            .with("Referer", app.base() + "/open/page")
                            .form("/members/who", Map.of("_csrf", token, "motto", "Onward"))
                            .summary())
                    .endsWith("/login");
            assertThat(member.get("/login").body()).contains("has not been sent");

            assertThat(member.form("/login", ada.credentials("_csrf", member.csrf("/login")))
                            .summary())
                    .endsWith("/open/page");
            assertThat(member.get("/open/page").body()).contains("had expired", "Onward");
        }
    }

    @Test
    void aPasswordIsConfirmedAndCanBeSet() {
        Client browser = club.browser(ada, true).forgetSession();
        Client token = club.api(ada);
        assertThat(token.get("/api/money/who").summary()).isEqualTo(IN);
        app.advance(Duration.ofMinutes(15));

        assertThat(token.get("/api/money/who").summary()).isEqualTo("403 password_confirmation_required");
        assertThat(token.post("/api/auth/confirm-password", Map.of("password", "wrong"))
                        .status())
                .isEqualTo(422);
        assertThat(token.post("/api/auth/confirm-password", Map.of("password", Person.PASSWORD))
                        .status())
                .isEqualTo(204);
        assertThat(token.get("/api/money/who").summary()).isEqualTo(IN);
        assertThat(browser.get("/members/money/who?a=1").summary()).endsWith("/login/confirm-password");
        Client thief = browser.copy().forgetSession();
        assertThat(browser.submit(
                                "/login/confirm-password",
                                "/login/confirm-password",
                                Map.of("password", Person.PASSWORD))
                        .summary())
                .endsWith("/members/money/who?a=1");
        assertThat(browser.get("/members/money/who").summary()).isEqualTo(IN);
        assertThat(thief.get("/members/money/who").status()).isEqualTo(302);

        if (setup == Setup.AUTHENTICATION_PROVIDER) {
            assertThatThrownBy(() -> app.guard("web").accounts().setPassword(ada.id(), "another"))
                    .isInstanceOf(UnsupportedOperationException.class);
            return;
        }
        app.guard("web").accounts().setPassword(ada.id(), "another");
        assertOut(browser);
        assertThat(Stream.of(Person.PASSWORD, "another")
                        .map(password -> app.client()
                                .post("/api/auth/login", ada.credentials("password", password))
                                .status()))
                .containsExactly(401, 200);
    }

    @Test
    void aLoginWhoseSessionIsGoneIsNoDevice() {
        club.browser(ada, false).get("/members/leave");

        assertThat(app.guard("web").devices(ada.id())).isEmpty();
    }

    private Map<String, String> guestSession() {
        Client guest = app.browser();
        guest.get("/login");
        return guest.cookies();
    }

    private Client keyed(Member member, String scope) {
        return app.client()
                .with(
                        "X-API-Key",
                        app.guard("web")
                                .apiKeys()
                                .issue(member.id(), "key", List.of(scope), null)
                                .secret());
    }

    private void assertOut(Client browser) {
        assertThat(browser.copy().get("/open/who").summary()).isEqualTo("200 guest");
        for (String path : List.of("/who", "/members/who", "/members/board/who")) {
            assertRefused(browser.copy().get(path), path);
        }
    }

    private static void assertRefused(Reply reply, String what) {
        assertThat(reply.summary()).as(what).matches("401.*|302 .*/login");
    }
}
