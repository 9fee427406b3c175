package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import dev.tendril.wire.Action;
import dev.tendril.wire.On;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What arrives later: lazy components, streams and downloads. */
class DeferredBrowserTests {

    private static final Semaphore STEPS = new Semaphore(0);

    @RegisterExtension
    final Tab tab = new Tab();

    @Wire(inline = """
            <div>
              <wire:component th:each="n : ${ {'a', 'b'} }" name="tile" th:key="${n}" th:label="${n}" lazy="on-load" th:lazy-bundled="${bundled}"/>
              <div style="height: 3000px"></div>
              <wire:component name="tile" label="far" lazy/>
            </div>""")
    static class Wall extends WireComponent {
        public boolean bundled;
    }

    @Wire(inline = "<p wire:click=\"tap\">[[${label}]]</p>", placeholder = "<p>...</p>")
    static class Tile extends WireComponent {
        public String label;

        @Action
        @On("tap")
        public void tap() {
            label += "!";
        }
    }

    @Wire(inline = """
            <div><p id="log" wire:stream="log">[[${result}]]</p><p id="last" wire:stream.replace="log"></p>
              <p id="rich" wire:stream="rich"></p></div>""")
    static class Narrator extends WireComponent {
        public String result = "";

        @Action
        public String narrate(boolean fail) throws InterruptedException {
            stream("log", "<b>blå</b>");
            stream("log", " \",\"endStream\":true}");
            streamHtml("rich", "<b>old</b>", false);
            streamHtml("rich", "<b>new</b>", true);
            if (!STEPS.tryAcquire(30, TimeUnit.SECONDS) || fail) {
                throw new IllegalStateException("The narrator gave up");
            }
            result = "done";
            return result;
        }

        @Action
        public void export() {
            download("blå.bin", new byte[] {0, -1, -128, 65});
        }
    }

    private List<Integer> requestSizes() {
        return tab.requests().stream()
                .map(body -> body.get("components").size())
                .toList();
    }

    @Test
    void lazyComponentsLoadAtOnceOrWhenVisibleEachOnItsOwn() {
        tab.open("wall");
        tab.expect("p").hasText(new String[] {"a", "b", "..."});
        assertThat(requestSizes()).containsExactly(1, 1);
        tab.js("w.$refresh()");

        tab.at("p").last().scrollIntoViewIfNeeded();
        tab.expect("p").hasText(new String[] {"a", "b", "far"});
        tab.start("Livewire.dispatch('tap')");
        tab.expect("p").hasText(new String[] {"a!", "b!", "far!"});
        assertThat(requestSizes()).containsExactly(1, 1, 1, 1, 3);
    }

    @Test
    void bundledOnesShareARequest() {
        tab.open("wall?p.bundled=true");

        tab.expect("p").hasText(new String[] {"a", "b", "..."});
        assertThat(requestSizes()).containsExactly(2);
    }

    @Test
    void streamedTextShowsWhileTheActionRuns() {
        tab.open("narrator");
        tab.start("window.result = w.narrate(false)");

        tab.expect("#log").hasText("<b>blå</b> \",\"endStream\":true}");
        tab.expect("#last").hasText("\",\"endStream\":true}");
        tab.expect("#rich b").hasText(new String[] {"new"});
        STEPS.release();
        assertThat(tab.js("result")).isEqualTo("done");
        tab.expect("#log").hasText("done");
    }

    @Test
    void aFailureAfterTheStreamHasBegunIsShownAndRejects() {
        tab.open("narrator");
        tab.start("window.result = w.narrate(true).catch(() => 'rejected')");
        tab.expect("#rich").hasText("new");
        STEPS.release();

        assertThat(tab.js("result")).isEqualTo("rejected");
        tab.expect("#livewire-error").isVisible();
        STEPS.release();
        assertThat(tab.js("w.narrate(false)")).isEqualTo("done");
    }

    @Test
    void anActionDownloadsAFile() {
        tab.open("narrator");

        Download download = tab.page().waitForDownload(() -> tab.start("w.export()"));

        assertThat(download.suggestedFilename()).matches("bl.\\.bin|download");
        assertThat(download.path()).hasBinaryContent(new byte[] {0, -1, -128, 65});
    }
}
