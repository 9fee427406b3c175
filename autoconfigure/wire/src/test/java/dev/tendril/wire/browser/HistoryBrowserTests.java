package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Route;
import dev.tendril.wire.OnUpdate;
import dev.tendril.wire.QueryString;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Going back and forward, with and without {@code wire:navigate}. */
class HistoryBrowserTests {

    @RegisterExtension
    final Tab tab = new Tab();

    record Range(Integer min, Integer max, String unit) {}

    @Wire(inline = """
            <div><b>[[${search}]] [[${page}]]</b><textarea wire:model="comment"></textarea><i>[[${comment}]]</i>
              <a th:href="@{/t/plain}">away</a></div>""")
    static class Catalogue extends WireComponent {
        @QueryString(history = true)
        public String search = "";

        @QueryString(history = true)
        public int page = 1;

        @QueryString
        public Range range = new Range(0, 100, null);

        public String comment = "";

        @OnUpdate("search")
        void startOver() {
            page = 1;
        }
    }

    private void go(String name) {
        tab.js("Livewire.navigate('site?name=" + name + "')");
        tab.expect("h1").hasText(name);
    }

    @Test
    void textThatTheBrowserRestoresReachesTheComponent() {
        tab.open("catalogue");
        tab.at("textarea").fill("A comment");
        tab.at("a").click();
        tab.expect("body").hasText("Nothing live");

        tab.page().goBack();
        tab.expect("textarea").hasValue("A comment");
        tab.page().waitForFunction("Livewire.first().comment");
        tab.js("Livewire.first().$commit()");

        tab.expect("i").hasText("A comment");
    }

    @Test
    void textTypedBeforeTheClientHasStartedIsKept() {
        tab.page().addInitScript("window.livewireScriptConfig = {}");
        tab.open("catalogue");
        tab.at("textarea").fill("Early");

        tab.js("Livewire.start(), Livewire.first().$commit()");

        tab.expect("i").hasText("Early");
    }

    @Test
    void backRestoresEveryParameterThoughAHookResetsOneOfThem() {
        tab.open("catalogue");
        tab.js("w.$set('search', 'a').then(() => w.$set('page', 2)).then(() => w.$set('search', 'b'))");

        tab.js("history.back()");

        tab.expect("b").hasText("a 2");
        assertThat(tab.js("w.$commit().then(() => location.search)")).isEqualTo("?search=a&page=2");
        tab.js("history.forward()");
        tab.expect("b").hasText("b 1");
    }

    @Test
    void theAddressNamesAnEmptyMemberOnlyIfItHasADefault() {
        tab.open("catalogue");

        tab.js("w.$set('range', {min: 5, max: null, unit: null})");

        assertThat(tab.js("decodeURI(location.search)")).isEqualTo("?range[min]=5&range[max]=");
    }

    @Test
    void scrollPositionsOutliveAReload() {
        tab.visit("/t/site?name=a");
        tab.start("scrollTo(0, 700)");
        go("b");
        tab.page().reload();

        tab.js("history.back()");

        tab.expect("h1").hasText("a");
        assertThat(tab.js("scrollY")).isEqualTo(700);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void clicksBeforeALinkAllRunAndShowOnComingBack(boolean answeredWhileAway) {
        tab.visit("/t/site?name=a");
        Route first = tab.hold(() -> tab.at("#add").click());
        tab.at("#add").click();
        go("c");

        if (answeredWhileAway) {
            tab.page().waitForResponse(reply -> tab.requests().size() == 2, first::resume);
        }
        tab.js("history.back()");
        tab.expect("h1").hasText("a");
        if (!answeredWhileAway) {
            first.resume();
        }

        tab.expect("#add").hasText("2");
        tab.at("#add").click();
        tab.expect("#add").hasText("3");
        assertThat(tab.page().url()).endsWith("count=3");
    }

    @Test
    void theRootsDirectionLeavesWithItsPageAndTeleportedContentStaysWithItsElement() {
        tab.visit("/t/site?name=a");
        tab.start("document.documentElement.dataset.theme = 'dark'");
        go("rtl");
        tab.expect("html").hasAttribute("dir", "rtl");

        go("b");

        tab.expect("html:not([dir])[data-theme]").hasCount(1);
        tab.at("#tally").click();
        tab.expect("body > #popup").hasText("popup");
        tab.js("history.back()");
        tab.expect("html").hasAttribute("dir", "rtl");
        tab.expect("body > #popup").hasText("popup");
    }

    @Test
    void withoutItsPartForNavigationTheClientLetsTheBrowserLoadThePage() {
        tab.page().route("**/*part=navigate", route -> route.fulfill(new Route.FulfillOptions().setStatus(404)));
        tab.visit("/t/site?name=a");

        tab.at("#b").click();

        tab.expect("h1").hasText("b");
    }
}
