package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Route;
import dev.tendril.wire.Action;
import dev.tendril.wire.On;
import dev.tendril.wire.OnMount;
import dev.tendril.wire.QueryString;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NavigateBrowserTests {

    @RegisterExtension
    final Tab tab = new Tab();

    private final List<String> fetched = new ArrayList<>();

    @Wire(inline = """
            <div x-data="{rows: [1, 2]}">
              <button id="add" wire:click="add">[[${count}]]</button> <input id="note" wire:model="note">
              <template x-for="row in rows"><u x-text="row"></u></template> <s x-show="false">hidden</s>
              <a id="inner" th:href="@{/t/site(name=c)}" wire:navigate wire:current="on">inner</a>
            </div>""")
    static class Traveller extends WireComponent {
        @QueryString(history = true)
        public int count;

        public String note = "";

        @OnMount
        void mount() {
            js("window.mounts = (window.mounts ?? 0) + 1");
        }

        @Action
        @On("add")
        public void add() {
            count++;
        }

        @Action
        public void leave(String path) {
            navigate(path);
        }
    }

    @BeforeEach
    void open() {
        tab.page().onRequest(request -> {
            if (request.headers().containsKey("x-livewire-navigate")) {
                fetched.add(request.url().replaceAll(".*/", ""));
            }
        });
        tab.page().addInitScript("""
                window.events = [];
                for (const name of ['navigate', 'navigating', 'navigated'])
                  document.addEventListener('livewire:' + name, ({detail: d}) =>
                    events.push(d ? [d.url.search, d.history, d.cached].join(' ') : name))""");
        tab.visit("/t/site?name=a");
        tab.start("window.same = true");
    }

    private void arriveAt(String name) {
        tab.expect("h1").hasText(name);
        tab.page().waitForFunction("events.at(-1) === 'navigated'");
    }

    private void go(String name) {
        tab.start("Livewire.navigate('site?name=" + name + "')");
        arriveAt(name);
    }

    @Test
    void aLinkSwapsTheBodyMergesTheHeadAndRunsScripts() {
        tab.at("#b").click();
        arriveAt("b");

        assertThat(tab.page().url()).endsWith("/t/site?name=b");
        assertThat(fetched).containsExactly("site?name=b");
        assertThat(tab.js("[same, document.title, document.documentElement.lang]"))
                .isEqualTo(List.of(true, "b", "b"));
        assertThat(tab.js("events")).isEqualTo(List.of("navigated", "?name=b false false", "navigating", "navigated"));
        assertThat(tab.js("ran")).isEqualTo(List.of("head", "body", "once", "b head", "body"));
        tab.expect("meta[name=description]").hasAttribute("content", "b");
        tab.expect("h1").hasCSS("color", "rgb(0, 128, 0)");
        tab.at("#add").click();
        tab.expect("#add").hasText("1");
        assertThat(tab.js("Livewire.all().length")).isEqualTo(2);
    }

    @Test
    void hoveringPrefetchesAndTheClickUsesThatPage() {
        tab.at("#b").hover();
        tab.at("#hover").hover();
        tab.page().waitForCondition(() -> !fetched.isEmpty());

        tab.at("#hover").click();
        arriveAt("c");
        tab.at("h1").hover();
        tab.at("#hover").hover();
        tab.page().waitForTimeout(300);
        assertThat(fetched).containsExactly("site?name=c");
    }

    @Test
    void backAndForwardRestoreStateAndScroll() {
        tab.at("#add").click();
        tab.expect("#add").hasText("1");
        tab.at("#note").fill("unsent");
        tab.start("scrollTo(0, 700); document.querySelector('#list').scrollTop = 40");
        go("b");
        assertThat(tab.js("[scrollY, document.querySelector('#list').scrollTop]"))
                .isEqualTo(List.of(0, 0));
        tab.start("scrollTo(0, 300)");

        tab.start("history.back()");
        arriveAt("a");
        assertThat(tab.js("[scrollY, document.querySelector('#list').scrollTop, document.title, mounts]"))
                .isEqualTo(List.of(700, 40, "a", 2));
        assertThat(tab.js("events.at(-3)")).isEqualTo("?name=a&count=1 true true");
        tab.expect("#note").hasValue("unsent");
        tab.start("history.forward()");
        arriveAt("b");
        assertThat(tab.js("scrollY")).isEqualTo(300);
        tab.start("history.back()");
        arriveAt("a");

        tab.start("Livewire.dispatch('add')");
        tab.expect("#add").hasText("2");
        tab.expect("u").hasCount(2);
        tab.expect("s").isHidden();
        tab.start("history.back()");
        tab.expect("#add").hasText("1");
        assertThat(fetched).containsExactly("site?name=b");
    }

    @Test
    void aPersistedElementStaysAliveWithItsScroll() {
        tab.at("#tally").click();
        tab.at("[x-persist] [wire\\:id] button").first().click();
        tab.start("window.side = document.querySelector('#side'); side.scrollTop = 60");
        go("b");
        tab.at("#tally").click();
        tab.start("history.back()");
        arriveAt("a");
        tab.at("#tally").click();

        tab.expect("#tally").hasText("3");
        assertThat(tab.js("[side.isConnected, side.scrollTop]")).isEqualTo(List.of(true, 60));
        assertThat(
                        tab.js(
                                "async () => { const [c] = Livewire.getByName('counter'); await c.increment(); return c.count }"))
                .isEqualTo(2);
    }

    @Test
    void aChangedTrackedAssetOrAnythingButAPageLoadsInFull() {
        tab.start("Livewire.navigate('site?name=b&version=2')");
        tab.expect("h1").hasText("b");
        tab.page().waitForLoadState();
        assertThat(tab.js("window.same")).isNull();

        tab.start("Livewire.navigate('../plot.js')");
        tab.page().waitForURL("**/plot.js");
    }

    @Test
    void aListenerCanStopANavigationAndOtherClicksAreTheBrowsers() {
        tab.start("document.addEventListener('livewire:navigate', event => event.preventDefault(), {once: true})");
        tab.js("Livewire.navigate('site?name=b')");
        tab.start(
                "addEventListener('click', event => { window.taken = event.defaultPrevented; event.preventDefault() }, {once: true})");
        tab.at("#b").dispatchEvent("click", Map.of("ctrlKey", true));
        tab.at("#hash").click();

        assertThat(tab.js("[taken, location.hash, scrollY > 1000]")).isEqualTo(List.of(false, "#end", true));
        assertThat(fetched).isEmpty();
        go("b");
        tab.start("Livewire.navigate('site?name=c#end')");
        arriveAt("c");
        assertThat(tab.js("scrollY > 1000")).isEqualTo(true);
    }

    @Test
    void aSlowPageShowsTheBarAndGivesWayToALaterOne() {
        List<Route> held = new ArrayList<>();
        tab.page().route("**/site?name=slow", held::add);
        tab.start("window.slow = Livewire.navigate('site?name=slow')");
        tab.expect("#livewire-progress").hasCSS("background-color", "rgb(34, 153, 221)");

        go("b");
        held.get(0).resume();
        tab.js("slow");
        tab.expect("#livewire-progress").hasCount(0);
        tab.expect("h1").hasText("b");
    }

    @Test
    void theBarCanBeSwitchedOff() {
        tab.start("document.querySelector('[data-update-uri]').dataset.noProgressBar = ''");
        tab.page().route("**/site?name=slow", route -> {});

        assertThat(tab.js("""
                new Promise(done => {
                  Livewire.navigate('site?name=slow');
                  setTimeout(() => done(document.querySelector('#livewire-progress')), 200)
                })""")).isNull();
    }

    @Test
    void aRedirectNavigatesAndNoStoredPageComesBackAfterIt() {
        tab.start("Livewire.getByName('traveller')[0].leave('/t/site?name=b')");
        arriveAt("b");
        tab.start("history.back()");
        arriveAt("a");

        assertThat(tab.js("same")).isEqualTo(true);
        assertThat(fetched).containsExactly("site?name=b", "site?name=a");
    }

    @Test
    void aNewPageHasNotExpiredWithTheOldOne() {
        List<String> prompts = new ArrayList<>();
        tab.page().onDialog(dialog -> {
            prompts.add(dialog.message());
            dialog.dismiss();
        });
        Runnable expire = () -> {
            tab.hold(() -> tab.start("window.refused = Livewire.first().$refresh().catch(() => {})"))
                    .fulfill(new Route.FulfillOptions().setStatus(419));
            tab.js("refused");
        };
        expire.run();
        go("b");
        expire.run();
        go("c");

        tab.start("document.querySelector('#add').setAttribute('wire:poll.50ms', 'add')");
        tab.expect("#add").not().hasText("0");
        assertThat(prompts).hasSize(2);
    }

    @Test
    void currentLinksFollowThePath() {
        tab.expect("a.on").hasText(new String[] {"section", "slash", "inner"});
        tab.expect("#inner").hasAttribute("aria-current", "page");
        tab.at("#add").click();
        tab.expect("#add").hasText("1");
        tab.expect("#inner").hasClass("on");

        tab.page()
                .route(
                        "**/shop/t",
                        route -> route.fulfill(new Route.FulfillOptions()
                                .setContentType("text/html")
                                .setBody(App.shared()
                                        .visitor()
                                        .get("/t/site?name=top")
                                        .body())));
        tab.start("Livewire.navigate('/shop/t')");
        arriveAt("top");
        tab.expect("a.on").hasText(new String[] {"section", "exact"});
    }
}
