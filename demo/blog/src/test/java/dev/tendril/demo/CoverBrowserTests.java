package dev.tendril.demo;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import dev.tendril.fixtures.Chromium;
import dev.tendril.fixtures.Engine;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class CoverBrowserTests {

    @Test
    void anAuthorPublishesAPostWithACover() {
        List<String> problems = new ArrayList<>();
        PlaywrightAssertions.setDefaultAssertionTimeout(20_000);
        try (Chromium chromium = Chromium.launch();
                RunningBlog blog = new RunningBlog(Engine.H2, "/journal")) {
            Page page = chromium.browser().newPage();
            page.onPageError(problems::add);
            page.onConsoleMessage(message -> problems.add(message.text()));
            page.navigate(blog.url("/dashboard"));
            byte[] picture = page.screenshot();
            page.getByLabel("E-mail address").fill("author@example.com");
            page.getByLabel("Password").fill("password");
            page.keyboard().press("Enter");
            page.waitForURL(blog.url("/dashboard"));
            page.getByLabel("Title").fill("A new bed");
            page.getByLabel("Text").fill("Dug today.");

            page.getByLabel("Cover image")
                    .setInputFiles(new FilePayload("notes.txt", "text/plain", "Dig".getBytes(StandardCharsets.UTF_8)));
            assertThat(page.getByRole(AriaRole.ALERT)).containsText("image");
            page.getByLabel("Cover image").setInputFiles(new FilePayload("bed.png", "image/png", picture));
            assertThat(page.locator("img.cover")).hasJSProperty("naturalWidth", 1280);
            assertThat(page.getByRole(AriaRole.ALERT)).hasCount(0);
            page.screenshot(new Page.ScreenshotOptions()
                    .setFullPage(true)
                    .setPath(Path.of("target", "screenshots", "cover.png")));
            page.getByText("Publish", new Page.GetByTextOptions().setExact(true))
                    .click();

            assertThat(page.locator("h1")).hasText("A new bed");
            assertThat(page.locator("img.cover")).hasJSProperty("naturalWidth", 1280);
            Assertions.assertThat(blog.get("/posts/1/cover").statusCode()).isEqualTo(404);
        }
        Assertions.assertThat(problems).isEmpty();
    }
}
