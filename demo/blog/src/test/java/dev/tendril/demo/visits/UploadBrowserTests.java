package dev.tendril.demo.visits;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class UploadBrowserTests extends BlogVisit {

    private static final FilePayload LARGE =
            new FilePayload("large.bin", "application/octet-stream", new byte[8_000_000]);

    @Test
    void severalFilesShowProgressAndCanBeCancelled() {
        open("/components");
        slowTheLine();
        page.getByLabel("Some files").setInputFiles(new FilePayload[] {LARGE, LARGE});
        cancelOnceUnderWay("files", "#photo-frame");

        assertThat(page.locator("#photo-frame li")).hasCount(0);
    }

    @Test
    void droppedFilesShowProgressAndCanBeCancelled() {
        open("/components");
        slowTheLine();
        page.getByText("Or drop them here").evaluate("""
                zone => {
                  const dataTransfer = new DataTransfer();
                  dataTransfer.items.add(new File([new Uint8Array(8e6)], "large.bin"));
                  zone.dispatchEvent(new DragEvent("drop", {dataTransfer}));
                }""");
        cancelOnceUnderWay("dropped", "#photo-frame");

        assertThat(page.locator("#photo-frame li")).hasCount(0);
    }

    @Test
    void aCoverShowsProgressAndCanBeCancelled() {
        signIn("author@example.com");
        slowTheLine();
        page.getByLabel("Cover image").setInputFiles(LARGE);
        cancelOnceUnderWay("cover-upload", "main form");

        assertThat(button("Publish")).isEnabled();
        assertThat(page.getByLabel("Cover image")).isEmpty();
    }

    @Test
    void picturesAmongSeveralFilesHavePreviews() {
        open("/components");
        page.getByLabel("Some files").setInputFiles(new FilePayload[] {
            new FilePayload("bed.png", "image/png", page.screenshot()),
            new FilePayload("list".repeat(20) + ".txt", "text/plain", new byte[] {65})
        });

        assertThat(page.locator("#photo-frame li")).hasCount(2);
        assertThat(page.locator("#photo-frame li img")).hasJSProperty("naturalWidth", 1100);
        picture("previews", "#photo-frame");

        doubleClick(
                button("Remove bed.png"),
                () -> assertThat(page.locator("#photo-frame li")).hasCount(1));
        settle("photo-frame");
        assertThat(page.locator("#photo-frame li")).hasCount(1);
    }

    private void cancelOnceUnderWay(String name, String section) {
        Locator progress = page.getByRole(AriaRole.PROGRESSBAR);
        assertThat(progress).hasAttribute("value", Pattern.compile("^[1-9]\\d?$"));
        picture(name, section);
        button("Cancel").click();
        assertThat(progress).hasCount(0);
    }
}
