package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Alpine has made, and native controls, through changes by the server. */
class AlpineBrowserTests {

    @RegisterExtension
    final Tab tab = new Tab();

    record Line(int id, String text) {}

    @Wire(inline = """
            <div>
              <div x-data="{open: true}">
                <template x-teleport="body"><form><b>[[${step}]]</b><input id="teleported" wire:model="text"></form></template>
                <template x-if="open"><form><b>[[${step}]]</b><input id="conditional" wire:model="text"></form></template>
                <template x-for="n in 2"><p><b>[[${step}]]</b><input :id="'looped' + n"></p></template>
                <button id="flip" @click="open = !open">flip</button>
              </div>
              <div th:x-data="|{open: false, step: ${step}, list: ${list}}|">
                <button id="open" @click="open = true">open</button><b x-text="step"></b><input id="modal" x-show="open">
              </div>
              <div th:x-data="|panel(${step})|"><b x-text="label()"></b><input id="provided"></div>
              <div th:x-data="|{init() { this.$el.title = ${step} }}|" class="chart"></div>
            </div>""")
    static class Studio extends WireComponent {
        public int step;
        public String text = "";
        public List<Integer> list = new ArrayList<>();

        @Action
        public void next() {
            list.add(++step);
        }
    }

    @Wire(inline = """
            <div>
              <p th:each="line, at : ${lines}" th:wire:key="${line.id}"
                 th:x-data="|{text: $wire.entangle('lines.${at.index}.text')}|">
                <input th:id="|line${line.id}|" x-model="text"><button th:id="|shout${line.id}|" @click="text += '!'; $wire.keep()">!</button>
              </p>
              <b>[[${kept}]]</b>
            </div>""")
    static class Ledger extends WireComponent {
        public List<Line> lines = List.of(new Line(1, "one"), new Line(2, "two"), new Line(3, "three"));
        public List<String> kept = List.of();

        @Action
        public void shift() {
            lines = lines.subList(1, lines.size());
        }

        @Action
        public void keep() {
            kept = lines.stream().map(Line::text).toList();
        }
    }

    @Wire(inline = """
            <form>
              <input id="time" type="time" wire:model="time"><input id="exact" type="datetime-local" step="1" wire:model="moment">
              <input id="instant" type="datetime-local" wire:model="instant"><b>[[${instant}]] [[${scores}]]</b>
              <select x-data wire:model="location"><template x-for="name in ['Bergen', 'Oslo']"><option :value="name" x-text="name"></option></template></select>
              <p style="margin-top: 300vh; height: 20px" x-data="{seen: []}" x-text="seen.toSorted()" x-intersect.once="seen.push('once')"
                 x-intersect:enter="seen.push('in')" x-intersect:leave="seen.length && seen.push('out')"></p>
            </form>""")
    static class Almanac extends WireComponent {
        public LocalTime time = LocalTime.parse("10:15:30.123456");
        public LocalDateTime moment = LocalDateTime.parse("2026-12-24T10:15:30.123456789");
        public Instant instant = Instant.parse("2026-12-24T10:15:30.123456Z");
        public String location = "Oslo";
        public Map<String, Integer> scores = new LinkedHashMap<>();

        @Action
        public void locate() {
            js("window.found = [location.pathname, time].join(' ')");
        }
    }

    private void openStudio() {
        tab.page()
                .addInitScript("addEventListener('alpine:init', () => Alpine.data('panel', n => ({label: () => n})))");
        tab.open("studio");
    }

    @ParameterizedTest
    @ValueSource(strings = {"#teleported", "#conditional", "#looped2", "#modal", "#provided"})
    void aFieldKeepsItsFocusWhileTheTextAroundItChanges(String field) {
        openStudio();
        tab.at("#open").click();
        tab.at(field).fill("typed");

        tab.js("w.next().then(() => w.next())");

        tab.expect("b").hasText(new String[] {"2", "2", "2", "2", "2", "2"});
        tab.expect(field).isFocused();
        tab.expect(field).hasValue("typed");
    }

    @Test
    void aTemplateMakesTheNewMarkupAndAWidgetThatSetsItselfUpStartsAgain() {
        openStudio();
        tab.at("#flip").click();

        tab.js("w.next()");
        tab.at("#flip").click();

        tab.expect("form:has(#conditional) b").hasText("1");
        tab.expect(".chart").hasAttribute("title", "1");
    }

    @Test
    void anEntangledValueFollowsItsRowAndReachesACallOfTheSameClick() {
        tab.open("ledger");

        tab.js("w.shift()");
        tab.at("#line2").fill("edited");
        tab.at("#shout2").click();

        tab.expect("b").hasText("[edited!, three]");
        tab.expect("#line3").hasValue("three");
    }

    @Test
    void nativeInputsShowFineAndZonedTimesAndLeaveThemAloneUntilEdited() {
        tab.chromium()
                .send(
                        "Emulation.setTimezoneOverride",
                        JsonParser.parseString("{timezoneId: 'Europe/Oslo'}").getAsJsonObject());
        tab.open("almanac");

        assertThat(tab.js("[time.value, exact.value, instant.value, w.$el.checkValidity()]"))
                .isEqualTo(List.of("10:15", "2026-12-24T10:15:30", "2026-12-24T11:15", true));
        tab.at("#instant").fill("2026-07-01T12:00");

        assertThat(tab.sent()).isEmpty();
        tab.expect("b").containsText("2026-07-01T10:00:00Z");
        assertThat(tab.js("w.time")).isEqualTo("10:15:30.123456");
    }

    @Test
    void aSelectShowsItsValueAmongOptionsThatAlpineMakes() {
        tab.open("almanac");

        tab.expect("select").hasValue("Oslo");
    }

    @Test
    void aPropertyDoesNotHideAGlobalFromAScript() {
        tab.open("almanac");

        tab.js("w.locate()");

        tab.page().waitForFunction("window.found");
        assertThat(tab.js("found")).isEqualTo("/shop/c/almanac 10:15:30.123456");
    }

    @Test
    void aMapCanBeSetToAnotherOrder() {
        tab.open("almanac");

        tab.js("w.$set('scores', {a: 1, b: 2}).then(() => w.$set('scores', {b: 2, a: 1}))");

        tab.expect("b").containsText("{b=2, a=1}");
    }

    @Test
    void intersectHasItsModifiers() {
        tab.open("almanac");

        tab.start("scrollTo(0, 1e5)");
        tab.expect("p").hasText("in,once");
        tab.start("scrollTo(0, 0)");
        tab.expect("p").hasText("in,once,out");
        tab.start("scrollTo(0, 1e5)");

        tab.expect("p").hasText("in,in,once,out");
    }
}
