package dev.tendril.demo.gallery;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import dev.tendril.fixtures.Chromium;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class GalleryBrowserTests {

    private static Chromium chromium;

    private final List<String> problems = new ArrayList<>();
    private Page page;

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
    void open() {
        page = chromium.browser().newPage();
        page.onPageError(problems::add);
        page.onConsoleMessage(message -> {
            if (message.type().matches("error|warning")) {
                problems.add(message.text());
            }
        });
        page.navigate("http://127.0.0.1:" + port + "/components");
    }

    @AfterEach
    void closeWithACleanConsole() {
        page.close();
        Assertions.assertThat(problems).isEmpty();
    }

    private void press(String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }

    @Test
    void counterAndTodoListWork() {
        page.getByTestId("increment").click();
        press("Add 5");
        assertThat(page.getByTestId("count")).hasText("6");

        for (String task : List.of("<b>Dig</b>", "Sow")) {
            page.getByTestId("draft").fill(task);
            page.getByTestId("add").click();
            assertThat(page.getByTestId("draft")).isEmpty();
        }
        assertThat(page.getByTestId("item")).hasText(new String[] {"<b>Dig</b>", "Sow"});
        press("Remove <b>Dig</b>");
        assertThat(page.getByTestId("item")).hasText(new String[] {"Sow"});

        page.getByText("as a whole page").click();
        page.waitForURL("**/components/counter");
        page.getByTestId("increment").click();
        assertThat(page.getByTestId("count")).hasText("10");
    }

    @Test
    void formValidatesAndSearchKeepsItsRows() {
        page.getByLabel("Packets").fill("");
        assertThat(page.locator("#seed-order")).containsText("must be a whole number");
        page.getByLabel("Packets").fill("3");
        page.getByLabel("Twine").check();
        page.getByLabel("E-mail").fill(" ada@example.com");
        press("Order for 7.50");
        assertThat(page.locator("#seed-order")).containsText("Ordered 3 for ada@example.com.");

        page.getByLabel("Note on Ivy").fill("north wall");
        press("Reverse");
        assertThat(page.locator("#plant-finder li input").nth(1)).hasValue("north wall");
        page.getByLabel("Find a climber").fill("iv");
        assertThat(page.locator("#plant-finder li")).hasText(new String[] {"Ivy"});
        assertThat(page).hasURL(Pattern.compile("\\?reversed=true&plant=iv$"));
    }

    @Test
    void waitingNestingScriptsAndGuardsWork() {
        page.getByLabel("Take a reading every second").check();
        assertThat(page.getByTestId("readings")).not().hasText("0");
        press("Water");
        assertThat(page.getByTestId("litres")).hasText("1");

        press("Point for Moss");
        assertThat(page.getByTestId("total")).hasText("1");
        press("Swap");
        assertThat(page.locator("#scoreboard li").first()).containsText("Moss: 1");
        press("Restart");
        assertThat(page.locator("#scoreboard li").first()).containsText("Moss: 0");

        press("Move Fern");
        assertThat(page.locator("#scoreboard li").first()).containsText("Fern: 0");
        press("Score a point");
        assertThat(page.locator("#scoreboard")).containsText("the latest by a script");

        press("Shout");
        assertThat(page.getByTestId("label")).hasText("SWEET PEA");
        press("One more");
        press("Print 2");
        assertThat(page.getByTestId("printed")).hasText("2");
        assertThat(page.getByTestId("edits")).hasText("1");
        assertThat(page.getByLabel("Text of the label")).isFocused();

        assertThat(page.locator("#potting-shed")).containsText("This one refused you");
        press("Leave by a redirect");
        assertThat(page.locator("#potting-shed")).containsText("You came back through a redirect.");
    }

    @Test
    void uploadsStreamsAndDownloadsWork() throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(40, 30, BufferedImage.TYPE_INT_RGB), "png", png);
        page.getByLabel("A picture").setInputFiles(new FilePayload("ivy.png", "image/png", png.toByteArray()));
        assertThat(page.getByAltText("Your picture")).hasJSProperty("naturalWidth", 40);
        Assertions.assertThat(page.waitForDownload(() -> press("Download it")).path())
                .hasBinaryContent(png.toByteArray());
        press("Discard");
        assertThat(page.getByLabel("A picture")).isEmpty();
        page.getByLabel("Some files").setInputFiles(new FilePayload("list.txt", "text/plain", new byte[] {65}));
        press("Remove list.txt");
        assertThat(page.locator("#photo-frame li")).hasCount(0);

        press("Write a plan");
        Assertions.assertThat(
                        page.waitForDownload(() -> press("Save as a file")).path())
                .content()
                .startsWith("Soak the peas");
    }

    @Test
    void lazyComponentsLoadAndTheWalkKeepsItsBasket() {
        assertThat(page.locator("#tallies li").first()).hasText("Posts1000");
        assertThat(page.locator("#tallies li").last()).hasText("Counting…");
        page.locator("#tallies").scrollIntoViewIfNeeded();
        assertThat(page.locator("#tallies li").last()).hasText("Comments10000");

        page.evaluate("window.sameDocument = true");
        page.getByText("Take a walk").click();
        // The gallery has a counter too.
        assertThat(page.locator("h1")).hasText("The gate");
        page.getByTestId("increment").click();
        press("Leave a stone");
        assertThat(page.getByTestId("stones")).hasText("1");
        page.getByText("Pond", new Page.GetByTextOptions().setExact(true)).click();
        assertThat(page.locator(".g-tabs .g-here")).hasText("Pond");
        assertThat(page.getByTestId("count")).hasText("1");
        page.goBack();
        assertThat(page.getByTestId("stones")).hasText("1");
        press("Back to the gallery");
        assertThat(page.locator("#walk")).isInViewport();
        Assertions.assertThat(page.evaluate("window.sameDocument")).isEqualTo(true);
    }

    @Test
    void scriptsUploadPaintedAndDroppedFiles() {
        press("Paint one by script");
        assertThat(page.getByAltText("Your picture")).hasJSProperty("naturalWidth", 96);

        page.getByText("Or drop them here").evaluate("""
                zone => {
                  const dataTransfer = new DataTransfer();
                  ["a.txt", "b.txt"].forEach(name => dataTransfer.items.add(new File(["Sow"], name)));
                  zone.dispatchEvent(new DragEvent("drop", {dataTransfer}));
                }""");
        assertThat(page.locator("#photo-frame li a")).hasText(new String[] {"a.txt", "b.txt"});

        page.getByLabel("A picture").setInputFiles(new FilePayload("huge.png", "image/png", new byte[(12 << 20) + 1]));
        assertThat(page.locator("#photo-frame")).containsText("larger than the limit of 12 MB");
        assertThat(page.locator("#photo-frame")).containsText("upload-error hook: 1.");
    }

    @Test
    void theGlobalListensHooksDefinesAndNavigates() {
        press("Bonus");
        assertThat(page.getByTestId("heard")).hasText("1");
        assertThat(page.getByTestId("requests")).not().hasText("0");
        page.getByLabel("Text of the label").focus();
        page.keyboard().type("Dill");
        assertThat(page.getByTestId("label")).hasText("Dill");

        page.getByText("Take a walk").click();
        press("To the orchard, by script");
        assertThat(page.locator("h1")).hasText("The orchard");
        assertThat(page.locator("#events")).hasText("navigate, navigating, navigated");
    }

    @Test
    void aComponentRefreshesAndHearsItself() {
        String looked = page.getByTestId("looked").innerText();
        press("Look again");
        assertThat(page.getByTestId("looked")).not().hasText(looked);

        page.onceDialog(Dialog::accept);
        press("Drain");
        assertThat(page.getByTestId("readings")).hasText("1");
    }

    @Test
    void fitsAPhone() {
        page.setViewportSize(360, 740);

        Assertions.assertThat(page.evaluate("document.documentElement.scrollWidth"))
                .isEqualTo(360);
    }
}
