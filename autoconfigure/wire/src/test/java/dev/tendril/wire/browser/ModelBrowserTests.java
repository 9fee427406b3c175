package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Route;
import dev.tendril.wire.Action;
import dev.tendril.wire.OnUpdate;
import dev.tendril.wire.Trim;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelBrowserTests {

    @RegisterExtension
    final Tab tab = new Tab();

    enum Colour {
        RED,
        GREEN,
        BLUE
    }

    record Person(String name, String slug) {}

    @Wire(inline = """
            <div>
              <p id="server">[[${text}]]|[[${notes}]]|[[${agreed}]]|[[${colour}]]|[[${colours}]]|[[${ids}]]|[[${answer}]]|[[${day}]]|[[${level}]]|[[${tint}]]</p>
              <input id="text" wire:model="text"><textarea id="notes" wire:model="notes"></textarea>
              <input id="agreed" type="checkbox" wire:model="agreed">
              <input th:each="c : ${ {'RED', 'GREEN'} }" type="radio" th:id="${c}" th:value="${c}" wire:model="colour">
              <select id="colours" multiple wire:model="colours"><option>RED<option>GREEN<option>BLUE</select>
              <input id="one" type="checkbox" value="1" wire:model.number="ids">
              <input id="big" type="checkbox" value="9007199254740993" wire:model.number="ids">
              <select id="answer" wire:model.boolean="answer"><option value="">?<option value="true">yes<option value="false">no</select>
              <input id="day" type="date" wire:model="day"><input id="level" type="range" wire:model.number="level">
              <input id="tint" type="color" wire:model="tint">
              <input id="filled" value="from markup" wire:model.fill="filled">
              <select id="city" wire:model="city"><option th:each="c : ${cities}" th:text="${c}"></option></select>
              <div id="stars" x-data="{n: 0}" x-modelable="n" wire:model="level" @click="n++" x-text="n"></div>
            </div>""")
    static class Controls extends WireComponent {
        public String text = "";
        public String notes = "";
        public boolean agreed;
        public Colour colour = Colour.RED;
        public Set<Colour> colours = Set.of();
        public List<Long> ids = List.of(1L);
        public Boolean answer;
        public LocalDate day;
        public int level = 10;
        public String tint = "#000000";
        public String filled;
        public String city = "Oslo";
        public List<String> cities = List.of("Bergen", "Oslo");

        @Action
        public void preset() {
            text = "server";
            notes = "a\nb";
            agreed = true;
            colour = Colour.GREEN;
            colours = Set.of(Colour.BLUE);
            ids = List.of(9007199254740993L);
            answer = false;
            day = LocalDate.of(2026, 1, 2);
            level = 70;
            cities = List.of("Oslo", "Bodø", "Bergen");
        }
    }

    @Wire(inline = """
            <div>
              <p id="server">[[${text}]]|[[${qty}]]|[[${optional}]]|[[${person.slug}]]</p><i th:text="${#wire.getError('qty')}"></i>
              <input id="plain" wire:model="text"><input id="live" wire:model.live="text">
              <input id="slow" wire:model.live.debounce.2s="text"><input id="throttled" wire:model.live.throttle.500ms="text">
              <input id="blurred" wire:model.blur="text"><input id="changed" wire:model.change="text"><input id="lazy" wire:model.lazy="text">
              <input id="qty" wire:model.live="qty"><input id="optional" type="number" wire:model.live.number="optional">
              <input id="person" wire:model="person.name"><input id="slug" wire:model="person.slug">
              <input th:each="row, loop : ${rows}" class="row" th:wire:model="|rows.${loop.index}|">
            </div>""")
    static class Timing extends WireComponent {
        @Trim
        public String text = "";

        public int qty = 1;
        public Integer optional = 1;
        public Person person = new Person("", "");
        public List<String> rows = List.of("a", "b", "c");

        @OnUpdate("person.name")
        void slug(String name) {
            person = new Person(name, name.toLowerCase(Locale.ROOT));
        }

        @Action
        public void shift() {
            rows.remove(0);
        }
    }

    @Test
    void everyKindOfControlSendsItsValue() {
        tab.open("controls");
        tab.at("#text").fill("hi");
        tab.at("#notes").fill("n");
        Stream.of("#agreed", "#GREEN", "#big", "#one")
                .forEach(control -> tab.at(control).click());
        tab.at("#colours").selectOption(new String[] {"RED", "BLUE"});
        tab.at("#answer").selectOption("false");
        tab.at("#day").fill("2026-12-24");
        tab.at("#level").fill("40");
        tab.at("#tint").fill("#ff8800");
        tab.at("#stars").click();
        assertThat(tab.requests()).isEmpty();

        tab.js("w.$commit()");

        tab.expect("#server").hasText("hi|n|true|GREEN|[RED, BLUE]|[9007199254740993]|false|2026-12-24|41|#ff8800");
        assertThat(tab.requests().get(0).at("/components/0/updates").toString())
                .contains(
                        "\"answer\":false",
                        "\"level\":41",
                        "\"ids.0\":\"9007199254740993\"",
                        "\"filled\":\"from markup\"");
    }

    @Test
    void everyKindOfControlShowsTheServersValue() {
        tab.open("controls");

        tab.js("w.preset()");

        assertThat(
                        tab.js(
                                "[text, notes, answer, day, level, colours, city].map(el => el.value).concat(stars.textContent)"))
                .isEqualTo(List.of("server", "a\nb", "false", "2026-01-02", "70", "BLUE", "Oslo", "70"));
        assertThat(tab.js("[agreed, RED, GREEN, one, big].map(el => el.checked)"))
                .isEqualTo(List.of(true, false, true, false, true));
    }

    @ParameterizedTest
    @CsvSource({"#live, 150", "#slow, 2000"})
    void liveSendsAfterAPauseInTyping(String field, int pause) {
        tab.stopTime();
        tab.open("timing");

        tab.at(field).pressSequentially("a");
        tab.pass(pause - 1);
        tab.at(field).pressSequentially("b");
        tab.pass(pause - 1);
        tab.pass(1);

        tab.expect("#server").containsText("ab|");
        assertThat(tab.sent()).map(entry -> entry.get("updates").toString()).containsExactly("{\"text\":\"ab\"}");
    }

    @Test
    void throttleSendsAtOnceAndThenTheLastChange() {
        tab.stopTime();
        tab.open("timing");

        tab.at("#throttled").pressSequentially("a");
        tab.expect("#server").containsText("a|");
        tab.at("#throttled").pressSequentially("bc");
        tab.pass(500);

        tab.expect("#server").containsText("abc|");
        assertThat(tab.sent()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"#blurred", "#changed", "#lazy"})
    void blurChangeAndLazySendOnLeavingTheField(String field) {
        tab.open("timing");

        tab.at(field).pressSequentially("ab");
        assertThat(tab.requests()).isEmpty();
        tab.at(field).blur();

        tab.expect("#server").containsText("ab|");
    }

    @Test
    void textTypedInFlightIsKeptEvenWhenTheServerChangesASibling() {
        tab.open("timing");
        tab.at("#person").fill("Ada");

        Route request = tab.hold(() -> tab.start("w.$commit()"));
        tab.at("#person").pressSequentially(" Lovelace");
        tab.at("#person").press("ArrowLeft");
        request.resume();

        tab.expect("#slug").hasValue("ada");
        tab.expect("#person").hasValue("Ada Lovelace");
        assertThat(tab.js("person.selectionStart")).isEqualTo(11);
        tab.js("w.$commit()");
        tab.expect("#server").containsText("ada lovelace");
    }

    @Test
    void textTypedInFlightFollowsItsRow() {
        tab.open("timing");

        Route request = tab.hold(() -> tab.start("w.shift()"));
        tab.at(".row").nth(2).fill("edited");
        request.resume();

        tab.expect(".row").hasCount(2);
        assertThat(tab.js("[...document.querySelectorAll('.row')].map(el => el.value)"))
                .isEqualTo(List.of("b", "edited"));
    }

    @Test
    void trimmingDoesNotTakeTheSpaceThatWasJustTyped() {
        tab.open("timing");

        tab.at("#live").fill("two ");
        tab.expect("#server").containsText("two|");
        tab.page().keyboard().type("words");

        tab.expect("#server").containsText("two words|");
    }

    @Test
    void clearedOrNonNumericInputIsNullOrAFieldErrorAndStaysAsTyped() {
        tab.open("timing");

        tab.at("#optional").fill("");
        tab.at("#qty").fill("");
        tab.expect("i").hasText("must be a whole number");
        tab.expect("#server").hasText("|1||");
        tab.expect("#qty").hasValue("");
        tab.at("#qty").fill("1x");
        tab.js("w.$commit()");
        tab.expect("#qty").hasValue("1x");
        tab.at("#qty").fill("012");

        tab.expect("#server").hasText("|12||");
        tab.expect("i").isEmpty();
        tab.expect("#qty").hasValue("012");
    }

    @Test
    void largeIdsScaleAndMapOrderSurviveTheBrowser() {
        tab.open("kinds");

        tab.js("w.$set('tags', ['__rm__']).then(() => w.$set('tags', ['a', 'b', 'c']))");

        assertThat(tab.js("w.differences()")).isEqualTo(List.of());
        assertThat(tab.js("[w.$get('id'), w.price, JSON.stringify([w.pair, w.lookalike])]"))
                .isEqualTo(List.of("9223372036854775807", "10.50", "[[1,null],[{\"s\":1},{\"s\":2}]]"));
        assertThat(tab.js("w.__instance.snapshotEncoded").toString()).contains("{\"10\":0,\"2\":0,\"b\":0,\"1\":0}");
    }
}
