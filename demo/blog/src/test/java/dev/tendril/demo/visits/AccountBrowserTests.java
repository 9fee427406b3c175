package dev.tendril.demo.visits;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.RequestOptions;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class AccountBrowserTests extends BlogVisit {

    @Test
    void aDoubleClickCreatesOneAccountAndSignsItIn() {
        fillRegistration("twice@example.com");
        slowTheLine();
        doubleClickAsAScript("Create account");

        assertThat(page.locator("h1")).hasText("Hello, New Gardener");
        Assertions.assertThat(
                        db.table("users").where("email", "twice@example.com").count())
                .isEqualTo(1);
    }

    @Test
    void aDoubleClickSignsInAndOut() {
        open("/login");
        page.getByLabel("E-mail address").fill("reader@example.com");
        page.getByLabel("Password").fill("password");
        slowTheLine();
        doubleClickAsAScript("Sign in");
        assertThat(page.locator("h1")).hasText("Hello, Demo Reader");

        page.waitForLoadState();
        doubleClickAsAScript("Sign out");
        assertThat(page.locator("h1")).hasText("Sign in");
    }

    @Test
    void registrationsThatRaceMakeOneAccountAndNoErrorPage() {
        fillRegistration("race@example.com");
        Page first = page;
        page = first.context().browser().newPage();
        fillRegistration("race@example.com");
        List<Page> both = List.of(first, page);

        double moment = System.currentTimeMillis() + 1000;
        both.forEach(each -> each.evaluate("""
                moment => {
                  const form = document.querySelector("main form");
                  const post = {method: "POST", body: new URLSearchParams(new FormData(form)), headers: {Accept: "text/html"}};
                  window.answer = new Promise(due => setTimeout(due, moment - Date.now()))
                    .then(() => fetch(form.action, post)).then(reply => reply.text());
                }""", moment));
        List<String> answers =
                both.stream().map(each -> (String) each.evaluate("answer")).toList();
        first.close();

        Assertions.assertThat(answers)
                .anyMatch(html -> html.contains("Hello, New Gardener"))
                .anyMatch(html -> html.contains("id=\"email-error\""));
        Assertions.assertThat(
                        db.table("users").where("email", "race@example.com").count())
                .isEqualTo(1);
    }

    @Test
    void theHeadersSignInComesBackToTheSearchEvenAfterAWrongPassword() {
        open("/");
        page.getByLabel("Search the posts").fill("figs");
        assertThat(page).hasURL(url("/?search=figs"));
        page.locator("header").getByText("Sign in").click();
        sendLoginForm("reader@example.com", "mistyped");
        assertThat(page.getByRole(AriaRole.ALERT)).isVisible();
        page.locator("header").getByText("Sign in").click();
        sendLoginForm("reader@example.com", "password");

        assertThat(page).hasURL(url("/?search=figs"));
    }

    @Test
    void theGallerysSignInComesBackToTheGallery() {
        open("/components");
        page.locator("#reading-desk").getByText("Sign in").click();
        sendLoginForm("reader@example.com", "password");

        assertThat(page).hasURL(url("/components"));
    }

    @Test
    void signInFromAnotherSiteLeadsToTheDashboard() {
        page.navigate(url("/login?back"), new Page.NavigateOptions().setReferer("http://localhost/journal/posts/7"));
        sendLoginForm("reader@example.com", "password");

        assertThat(page).hasURL(url("/dashboard"));
    }

    @Test
    void devicesAreNamedByBrowserAndSystem() {
        for (String agent : List.of(
                "Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:128.0) Gecko/20100101 Firefox/128.0",
                "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.5 Mobile/15E148 Safari/604.1",
                "curl/8.5.0",
                "<b>?</b>")) {
            assertThat(page.request()
                            .post(
                                    url("/api/auth/login"),
                                    RequestOptions.create()
                                            .setHeader("User-Agent", agent)
                                            .setData(Map.of("email", "author@example.com", "password", "password"))))
                    .isOK();
        }
        signIn("author@example.com");

        Assertions.assertThat(page.getByLabel("Devices").locator(".written").allInnerTexts())
                .contains("Firefox on Windows", "Mobile Safari on iOS", "curl", "An unknown device")
                .noneMatch(name -> name.contains("Mozilla"));
        picture("devices", "[aria-label=Devices]");
    }

    private void fillRegistration(String email) {
        open("/register");
        page.getByLabel("Name").fill("New Gardener");
        page.getByLabel("E-mail address").fill(email);
        page.getByLabel("Password").fill("long enough");
    }

    /** Playwright's own second click would wait for the page that the first one asked for. */
    private void doubleClickAsAScript(String name) {
        button(name).evaluate("button => { button.click(); setTimeout(() => button.click(), 200); }");
    }
}
