package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Route;
import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndicatorBrowserTests {

    private static final String SHOWN =
            "[...document.querySelectorAll('i')].filter(el => el.checkVisibility()).map(el => el.id).join(' ')";

    @RegisterExtension
    final Tab tab = new Tab();

    @Wire(inline = """
            <div>
              <style>.spinner { display: grid }</style>
              <i id="any" class="spinner" wire:loading></i><i id="idle" wire:loading.remove></i><i id="flex" wire:loading.flex></i>
              <i id="save" wire:loading wire:target="save"></i><i id="either" wire:loading wire:target="drop, person"></i>
              <i id="second" wire:loading wire:target="drop(2, 'a,b')"></i><i id="other" wire:loading wire:target.except="save"></i>
              <i id="late" wire:loading.delay></i><i id="later" wire:loading.delay.longest.block></i>
              <button id="button" class="ready" wire:click="save" wire:loading.attr="disabled" wire:loading.class="busy dim"
                      wire:loading.class.remove="ready" th:classappend="${saved} ? saved">save</button>
            </div>""")
    static class Busy extends WireComponent {
        public Map<String, String> person = Map.of();
        public boolean saved;

        @Action
        public void save() {
            saved = true;
        }

        @Action
        public void drop(int id, String why) {}
    }

    @Wire(inline = """
            <div>
              <i id="unsaved" wire:dirty></i><i id="saved" wire:dirty.remove></i><i id="aged" wire:dirty wire:target="age"></i>
              <i id="away" wire:offline></i><b id="net" class="up" wire:offline.class.remove="up" wire:offline.attr="inert"></b>
              <input id="title" wire:model="title" wire:dirty.class="changed"><input id="age" wire:model="age">
              <b id="shown" wire:show="!hidden && age > 1" wire:cloak>shown</b><b id="echo" wire:text="title + '!'">server</b>
            </div>""")
    static class Draft extends WireComponent {
        public String title = "";
        public int age = 5;
        public boolean hidden;
    }

    @Wire(inline = """
            <div>
              <p th:if="${on}" wire:poll.5s="tick('five')"></p>
              <p wire:poll.3s.keep-alive="tick('alive')" th:unless="${on}"></p>
              <p id="far" style="margin-top: 300vh" wire:poll.7s.visible="tick('far')" th:if="${on}">far</p>
            </div>""")
    static class Ticker extends WireComponent {
        public boolean on = true;

        @Action
        public void tick(String name) {}
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "w.save()|any flex save",
                "w.drop(1, 'a,b')|any flex either other",
                "w.drop(2, 'a,b')|any flex either second other",
                "w.$set('person.name', 'x')|any flex either other",
                "w.$refresh()|any flex other"
            })
    void loadingFollowsItsTargets(String call, String shown) {
        tab.stopTime();
        tab.open("busy");
        assertThat(tab.js(SHOWN)).isEqualTo("idle");

        Route request = tab.hold(() -> tab.start("window.done = " + call));
        assertThat(tab.js(SHOWN)).isEqualTo(shown);
        request.resume();

        tab.js("done");
        tab.pass(2000);
        assertThat(tab.js(SHOWN)).isEqualTo("idle");
    }

    @Test
    void loadingHasDelaysDisplaysClassesAndAttributes() {
        tab.stopTime();
        tab.open("busy");

        Route request = tab.hold(() -> tab.at("#button").press("Enter"));
        tab.expect("#button").hasClass("busy dim");
        tab.expect("#button").isDisabled();
        tab.expect("#flex").hasCSS("display", "flex");
        tab.pass(200);
        assertThat(tab.js(SHOWN).toString()).endsWith("late");
        tab.pass(800);
        tab.expect("#later").hasCSS("display", "block");
        request.resume();

        tab.expect("#button").hasClass("ready saved");
        tab.expect("#button").isEnabled();
        tab.expect("#button").isFocused();
    }

    @Test
    void dirtyLastsUntilTheServerHasTheChange() {
        tab.open("draft");
        assertThat(tab.js(SHOWN)).isEqualTo("saved");

        tab.at("#age").fill("6");
        assertThat(tab.js(SHOWN)).isEqualTo("unsaved aged");
        tab.expect("#title").not().hasClass("changed");
        tab.at("#age").fill("5");
        assertThat(tab.js(SHOWN)).isEqualTo("saved");
        tab.at("#title").fill("x");
        assertThat(tab.js(SHOWN)).isEqualTo("unsaved");
        tab.expect("#title").hasClass("changed");
        tab.js("w.$commit()");

        assertThat(tab.js(SHOWN)).isEqualTo("saved");
        tab.expect("#title").not().hasClass("changed");
    }

    @Test
    void offlineFollowsTheConnection() {
        tab.open("draft");

        tab.page().context().setOffline(true);
        tab.expect("#away").hasCSS("display", "inline-block");
        tab.expect("#net:not(.up)[inert]").hasCount(1);
        tab.page().context().setOffline(false);

        tab.expect("#away").hasCSS("display", "none");
        tab.expect("#net.up:not([inert])").hasCount(1);
    }

    @Test
    void showTextAndCloakNeedNoRequestAndSurviveOne() {
        tab.open("draft");
        tab.expect("#shown").isVisible();

        tab.at("#title").fill("<b>x");
        tab.start("w.hidden = true");
        tab.expect("#shown").isHidden();
        tab.expect("#echo").hasText("<b>x!");
        assertThat(tab.requests()).isEmpty();
        tab.js("w.$commit()");
        tab.expect("#shown").isHidden();
        tab.expect("#echo").hasText("<b>x!");
        tab.start("w.hidden = false");

        tab.expect("#shown").isVisible();
    }

    @Test
    void pollKeepsItsIntervalAndRestsOutOfSight() {
        tab.stopTime();
        tab.open("ticker");

        assertThat(ticksIn(4999)).isEmpty();
        assertThat(ticksIn(1)).containsExactly("five");
        assertThat(ticksIn(2000)).isEmpty();
        tab.at("#far").scrollIntoViewIfNeeded();
        assertThat(ticksIn(7000)).containsExactly("five", "far");
        tab.js("void Object.defineProperty(document, 'hidden', {value: true})");
        assertThat(ticksIn(10_000)).isEmpty();
        tab.js("w.$set('on', false)");
        assertThat(ticksIn(200_000))
                .as("the removed polls stop, and ticks do not pile up")
                .containsExactly("alive");
    }

    private List<String> ticksIn(int milliseconds) {
        tab.pass(milliseconds);
        return tab.sent().stream()
                .flatMap(entry -> entry.get("calls").values().stream())
                .map(call -> call.at("/params/0").asString())
                .toList();
    }
}
