package dev.tendril.demo;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import dev.tendril.fixtures.Chromium;
import dev.tendril.fixtures.Engine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Uses the blog as a visitor does. It leaves pictures of each page in {@code target/screenshots}. */
class BrowserTests {

    private static Chromium chromium;
    private static RunningBlog blog;

    private final List<String> problems = new ArrayList<>();
    private Page page;

    @BeforeAll
    static void start() {
        chromium = Chromium.launch();
        blog = new RunningBlog(Engine.H2, "/journal", "spring.datasource.hikari.maximum-pool-size=1");
        PlaywrightAssertions.setDefaultAssertionTimeout(20_000);
    }

    @AfterAll
    static void stop() {
        if (chromium != null) {
            chromium.close();
        }
        if (blog != null) {
            blog.close();
        }
    }

    @BeforeEach
    void open() {
        page = chromium.browser().newPage(new Browser.NewPageOptions().setViewportSize(1100, 800));
        page.onPageError(problems::add);
        page.onConsoleMessage(message -> {
            if (message.type().matches("error|warning")) {
                problems.add(message.text());
            }
        });
    }

    @AfterEach
    void closeWithACleanConsole() {
        page.close();
        Assertions.assertThat(problems).isEmpty();
    }

    @Test
    void signsInSearchesAndCommentsWithNoPageLoad() {
        signIn("reader@example.com");
        page.navigate(blog.url("/"));
        picture("home");
        page.evaluate("window.samePage = true");
        page.getByLabel("Search the posts").pressSequentially("Five mistakes with figs");
        assertThat(page).hasURL(Pattern.compile(".*search=Five.*figs"));
        assertThat(page.locator(".teaser h2").first()).hasText("Five mistakes with figs");
        assertThat(page.getByLabel("Search the posts")).isFocused();
        Assertions.assertThat(page.locator(".teaser h2").allInnerTexts()).containsOnly("Five mistakes with figs");
        Assertions.assertThat(page.evaluate("window.samePage")).isEqualTo(true);

        page.locator(".teaser h2 a").first().click();
        assertThat(page.locator("#comments h2")).hasText("Comments (10)");
        page.waitForLoadState();
        page.evaluate("window.samePage = true");
        button("Post comment").click();
        assertThat(page.getByRole(AriaRole.ALERT)).hasText("Write something first.");
        page.getByLabel("Your comment").fill("<b>Lovely</b> figs");
        page.keyboard().press("Tab");
        page.keyboard().press("Enter");
        assertThat(page.locator("#comments .written").first()).hasText("<b>Lovely</b> figs");
        assertThat(page.getByLabel("Your comment")).hasValue("");
        Assertions.assertThat(page.evaluate("window.samePage")).isEqualTo(true);
        picture("post");
    }

    @Test
    void aSearchAndItsPageAreInTheAddress() {
        page.navigate(blog.url("/?search=compost"));
        assertThat(page.getByLabel("Search the posts")).hasValue("compost");
        button("Older").click();
        assertThat(page.locator(".pager span")).containsText("Page 2 of");
        page.reload();
        assertThat(page.locator(".pager span")).containsText("Page 2 of");
    }

    @Test
    void aGuestRegistersAndComesBackToThePost() {
        page.navigate(blog.url("/posts/7"));
        page.getByText("Sign in to comment").click();
        page.waitForURL("**/login");
        picture("login");
        page.getByText("create an account").click();
        page.getByLabel("Name").fill("New Gardener");
        page.getByLabel("E-mail address").fill("Reader@example.com");
        page.getByLabel("Password").fill("long enough");
        button("Create account").click();
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("e-mail address");
        assertThat(page.getByLabel("Name")).hasValue("New Gardener");
        page.getByLabel("E-mail address").fill("new@example.com");
        page.getByLabel("Password").fill("long enough");
        button("Create account").click();
        assertThat(page).hasURL(blog.url("/posts/7#comments"));
        assertThat(page.getByLabel("Your comment")).isVisible();
    }

    @Test
    void anAuthorSignsOutOtherDevicesAndPublishes() {
        String token = RunningBlog.json(
                        blog.post("/api/auth/login", Map.of("email", "author@example.com", "password", "password")))
                .get("access_token")
                .asString();
        signIn("author@example.com");
        assertThat(page.getByLabel("Devices").locator("li")).hasCount(2);
        picture("dashboard");
        button("Sign out the others").click();
        assertThat(page.getByLabel("Devices").locator("li")).hasCount(1);
        Assertions.assertThat(blog.get("/api/auth/me", "Authorization", "Bearer " + token)
                        .statusCode())
                .isEqualTo(401);

        page.getByLabel("Title").fill("A new bed");
        button("Publish").click();
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("required");
        page.getByLabel("Text").fill("Dug today.");
        button("Publish").click();
        assertThat(page.locator("h1")).hasText("A new bed");
        button("Sign out").click();
        page.navigate(blog.url("/dashboard"));
        assertThat(page).hasURL(blog.url("/login"));
    }

    private void signIn(String email) {
        page.navigate(blog.url("/dashboard"));
        page.getByLabel("E-mail address").fill(email);
        page.getByLabel("Password").fill("password");
        page.keyboard().press("Enter");
        page.waitForURL(blog.url("/dashboard"));
    }

    private Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    /** Also checks that the page needs no sideways scrolling on a phone. */
    private void picture(String name) {
        for (int width : new int[] {360, 1100}) {
            page.setViewportSize(width, 800);
            page.screenshot(new Page.ScreenshotOptions()
                    .setPath(Path.of("target", "screenshots", name + "-" + width + ".png")));
            Assertions.assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
        }
    }
}
