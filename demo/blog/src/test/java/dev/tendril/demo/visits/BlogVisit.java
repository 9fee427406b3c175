package dev.tendril.demo.visits;

import com.google.gson.JsonObject;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Response;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import dev.tendril.fixtures.Chromium;
import dev.tendril.orm.Orm;
import dev.tendril.sql.Db;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

/** A new visitor in Chromium for each test. The subclasses share one blog, so each test makes the rows that it changes. */
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "server.servlet.context-path=/journal")
abstract class BlogVisit {

    private static Chromium chromium;

    private final List<String> scriptErrors = new ArrayList<>();

    Page page;

    @Autowired
    Db db;

    @Autowired
    Orm orm;

    @LocalServerPort
    private int port;

    @BeforeAll
    static void launch() {
        chromium = Chromium.launch();
        PlaywrightAssertions.setDefaultAssertionTimeout(20_000);
    }

    @AfterAll
    static void quit() {
        if (chromium != null) {
            chromium.close();
        }
    }

    @BeforeEach
    void arrive() {
        page = chromium.browser().newPage(new Browser.NewPageOptions().setViewportSize(1100, 800));
        page.onPageError(scriptErrors::add);
    }

    @AfterEach
    void leave() {
        page.close();
        Assertions.assertThat(scriptErrors).isEmpty();
    }

    String url(String path) {
        return "http://127.0.0.1:" + port + "/journal" + path;
    }

    Response open(String path) {
        return page.navigate(url(path));
    }

    Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    void signIn(String email) {
        open("/dashboard");
        sendLoginForm(email, "password");
        page.waitForURL(url("/dashboard"));
    }

    void sendLoginForm(String email, String password) {
        page.getByLabel("E-mail address").fill(email);
        page.getByLabel("Password").fill(password);
        button("Sign in").click();
    }

    /** Gives each request a round trip of 400 ms, and uploads 200 KB a second. */
    void slowTheLine() {
        JsonObject line = new JsonObject();
        line.addProperty("offline", false);
        line.addProperty("latency", 400);
        line.addProperty("downloadThroughput", -1);
        line.addProperty("uploadThroughput", 200_000);
        CDPSession session = page.context().newCDPSession(page);
        session.send("Network.enable");
        session.send("Network.emulateNetworkConditions", line);
    }

    /** Clicks twice on one spot, whatever has come to lie there in between. */
    void doubleClick(Locator target, Runnable between) {
        target.hover();
        page.mouse().down();
        page.mouse().up();
        between.run();
        page.mouse().down(new Mouse.DownOptions().setClickCount(2));
        page.mouse().up(new Mouse.UpOptions().setClickCount(2));
    }

    /** Waits for the replies to all that the first component of this name has been asked so far. */
    void settle(String component) {
        page.evaluate("name => Livewire.getByName(name)[0].$refresh()", component);
    }

    /** Leaves pictures in {@code target/screenshots}, and checks that nothing needs sideways scrolling. */
    void picture(String name, String selector) {
        for (int width : new int[] {360, 1100}) {
            page.setViewportSize(width, 800);
            page.locator(selector).first().evaluate("el => el.scrollIntoView()");
            page.screenshot(new Page.ScreenshotOptions()
                    .setPath(Path.of("target", "screenshots", name + "-" + width + ".png")));
            Assertions.assertThat(page.evaluate("document.documentElement.scrollWidth"))
                    .as("the width of %s", name)
                    .isEqualTo(width);
        }
    }
}
