package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Keyboard;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.FilePayload;
import dev.tendril.wire.Action;
import dev.tendril.wire.ValidateOnUpdate;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Journal;
import dev.tendril.wire.testing.Samples;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With a reply outstanding, what the user does has the result that it would have had after the reply. */
class OrderBrowserTests {

    @RegisterExtension
    final Tab tab = new Tab();

    record Row(int id, String text, int rank) {}

    @Wire(inline = """
            <div>
              <p id="log" th:text="${log}"></p><b id="count">[[${count}]]</b>
              <form wire:submit="add"><input id="draft" wire:model="draft"><button id="add">add</button></form>
              <form wire:submit="order"><input id="qty" type="number" wire:model="qty"><button id="order">order</button></form>
              <form wire:submit="publish"><input id="title" wire:model="title"><button id="publish">publish</button></form>
              <form wire:submit.lock="add"><input id="locked" wire:model="draft"><input id="tick" type="checkbox">
                <button id="lock">add</button><button id="cancel" type="button">cancel</button></form>
              <button id="five" wire:click="five">+5</button><button id="zero" wire:click="$set('count', 0)">0</button>
              <i id="busy" wire:loading wire:target="five">busy</i><i id="publishing" wire:loading wire:target="publish">busy</i>
              <input th:each="pick : ${ {'a', 'b', 'c'} }" th:id="${pick}" type="checkbox" th:value="${pick}" wire:model.live="picks">
              <input id="name" wire:model.blur="name"><u th:text="${#wire.getError('name')}"></u>
              <input id="price" wire:model.live="price"><s>[[${price}]]</s>
              <input id="saving" type="checkbox" wire:click="record" wire:model="agreed">
              <input th:each="row, at : ${rows}" th:id="|row${row.id}|" th:wire:model="|rows.${at.index}.text|">
              <form wire:submit="add"><input id="email" type="email" maxlength="8" wire:model="draft"></form>
              <input th:each="line, at : ${lines}" class="line" th:wire:model="|lines.${at.index}|">
              <button id="yes" x-data="{on: $wire.entangle('agreed')}" @click="on = true">yes</button>
              <p wire:poll.5s></p>
            </div>""")
    static class Pantry extends WireComponent {
        private final Journal journal;
        public List<String> log = new ArrayList<>();
        public String draft = "";
        public String title = "";
        public int qty = 1;
        public int count;
        public boolean agreed;
        public List<String> picks = new ArrayList<>();
        public List<String> lines = new ArrayList<>(List.of("", "", ""));
        public BigDecimal price;
        public List<Row> rows = List.of(new Row(1, "", 0), new Row(2, "", 1), new Row(3, "", 2));

        @ValidateOnUpdate
        @Size(min = 5)
        public String name;

        Pantry(Journal journal) {
            this.journal = journal;
        }

        @Action
        public void add() {
            log.add(draft);
            draft = "";
        }

        @Action
        public void order() {
            log.add(qty + " packets");
        }

        @Action
        public void five() {
            count += 5;
        }

        @Action
        public void record() {
            log.add(agreed + " " + picks);
            picks.clear();
        }

        @Action
        public void drop(int id) {
            List<Row> kept = rows.stream().filter(row -> row.id() != id).toList();
            rows = kept.stream()
                    .map(row -> new Row(row.id(), row.text(), kept.indexOf(row)))
                    .toList();
        }

        @Action
        public void agree(boolean value) {
            agreed = value;
        }

        @Action
        public void shift() {
            lines.remove(0);
        }

        @Action
        public void unshift() {
            lines.add(0, "new");
        }

        @Action
        public void publish() {
            journal.add("published " + title);
            redirect("/t/plain");
        }

        @Action
        public void export() {
            download("a.txt", new byte[] {65});
        }
    }

    private Keyboard keys() {
        return tab.page().keyboard();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 150, 600})
    void entriesTypedWithoutAPauseArriveAsTyped(int delay) {
        tab.open("pantry");
        tab.line().delay(delay);

        tab.at("#draft").pressSequentially("beans\npeas\nkale\nhalf");

        tab.expect("#log").hasText("[beans, peas, kale]");
        tab.expect("#draft").hasValue("half");
    }

    @ParameterizedTest
    @ValueSource(strings = {"beets", "beans", "beanstalk", "😁"})
    void textTypedOverASubmittedEntryIsWhole(String next) {
        tab.open("pantry");
        tab.at("#draft").fill("beans");

        Route first = tab.hold(() -> keys().press("Enter"));
        keys().press("ControlOrMeta+a");
        keys().type(next);
        first.resume();

        tab.expect("#log").hasText("[beans]");
        tab.expect("#draft").hasValue(next);
    }

    @Test
    void aWordBeingComposedOutlastsTheClearingOfItsField() {
        tab.open("pantry");
        tab.at("#draft").fill("beans");
        CDPSession input = tab.chromium();
        Consumer<String> compose = text -> input.send(
                "Input.imeSetComposition",
                JsonParser.parseString(
                                "{text: '%s', selectionStart: %d, selectionEnd: %<d}".formatted(text, text.length()))
                        .getAsJsonObject());

        Route first = tab.hold(() -> keys().press("Enter"));
        compose.accept("に");
        first.resume();
        tab.expect("#log").hasText("[beans]");
        compose.accept("にほ");
        keys().insertText("日本");

        tab.expect("#draft").hasValue("日本");
        assertThat(tab.js("w.draft")).isEqualTo("日本");
    }

    @Test
    void aQueuedCallRunsOnTheStateOfItsClick() {
        tab.open("pantry");
        Route earlier = tab.hold(() -> tab.start("w.$refresh()"));

        tab.at("#qty").press("ControlOrMeta+a");
        keys().type("3");
        tab.at("#order").click();
        tab.at("#qty").press("ControlOrMeta+a");
        keys().type("50");
        earlier.resume();

        tab.expect("#log").hasText("[3 packets]");
        tab.expect("#qty").hasValue("50");
    }

    @Test
    void settingAPropertyToWhatItShowsComesAfterTheCallsBeforeIt() {
        tab.open("pantry");

        Route first = tab.hold(() -> tab.at("#five").click());
        tab.at("#five").click();
        tab.at("#zero").click();
        first.resume();

        assertThat(tab.sent()).hasSize(3);
        tab.expect("#count").hasText("0");
    }

    @Test
    void aLaterChoiceStandsThoughAnEarlierReplyBringsTheSame() {
        tab.open("pantry");

        Route first = tab.hold(() -> tab.start("w.agree(true)"));
        tab.start("window.done = w.agree(false)");
        tab.at("#yes").click();
        first.resume();

        assertThat(tab.js("done.then(() => w.agreed)")).isEqualTo(true);
    }

    @Test
    void aScriptsCallSeesWhatWasSetBeforeItAndAClickSeesItsOwnTick() {
        tab.open("pantry");

        tab.start("w.draft = 'one'; w.add(); w.draft = 'two'; w.add(); w.draft = 'three'");
        tab.at("#saving").click();

        tab.expect("#log").hasText("[one, two, true []]");
        tab.expect("#draft").hasValue("three");
    }

    @Test
    void aBoxTickedWhileTheServerClearsTheOthersIsTheOnlyOneLeft() {
        tab.open("pantry");
        tab.js("w.$set('picks', ['a', 'b'])");

        Route clearing = tab.hold(() -> tab.start("w.record()"));
        tab.at("#c").click();
        clearing.resume();

        tab.sent();
        assertThat(tab.js("JSON.stringify(w.picks)")).isEqualTo("[\"c\"]");
    }

    @Test
    void textFollowsItsRowThoughTheServerHasMovedAndChangedIt() {
        tab.open("pantry");

        Route removal = tab.hold(() -> tab.start("w.drop(1)"));
        tab.at("#row2").pressSequentially("ab");
        removal.resume();
        tab.expect("#row1").hasCount(0);
        keys().type("c");

        assertThat(tab.js("w.rows.map(row => row.id + row.text)")).isEqualTo(List.of("2abc", "3"));
    }

    @ParameterizedTest
    @CsvSource({"'a,b,c', shift, 1, 'b1234,c'", "'a,b,c', unshift, 1, 'new,a,b1234,c'", "',,', shift, 2, ',1234'"})
    void theFocusFollowsARowThatHasNoKey(String lines, String action, int index, String expected) {
        tab.open("pantry");
        tab.js("w.$set('lines', '" + lines + "'.split(','))");

        Route move = tab.hold(() -> tab.start("window.done = w." + action + "()"));
        tab.at(".line").nth(index).press("End");
        keys().type("12");
        move.resume();
        tab.js("done");
        keys().type("34");

        assertThat(tab.js("w.lines.join()")).isEqualTo(expected);
    }

    @Test
    void theBrowserNeitherJudgesNorCutsAFieldThatStillHoldsTheLastEntry() {
        tab.open("pantry");

        Route first = tab.hold(() -> tab.at("#email").pressSequentially("a@b.no\n"));
        keys().type("c@d.no\ne@");
        first.resume();

        tab.expect("#log").hasText("[a@b.no, c@d.no]");
        tab.expect("form:not([novalidate]) > #email[maxlength]").hasValue("e@");
    }

    @Test
    void aChildsQueuedEventsAreHeardAfterItHasBeenRemoved() {
        tab.open("family");

        Route call = tab.hold(() -> tab.start("Livewire.getByName('kid')[0].toAll()"));
        tab.js("w.$set('names', [])");
        call.resume();

        tab.expect("#heard").hasText("[all]");
    }

    @Test
    void aDoubleClickSubmitsOnceEvenIfTheReplyComesBetweenTheClicks() {
        tab.open("pantry");
        // The second click carries the time of the first, however busy this machine is.
        tab.start("addEventListener('submit', e => Object.defineProperty(e, 'timeStamp', {value: window.at}), true)");

        for (int time : new int[] {0, 200, 900}) {
            tab.start("window.at = " + time);
            tab.at("#order").click();
            tab.sent();
        }

        tab.expect("#log").hasText("[1 packets, 1 packets]");
    }

    @Test
    void aFormIsBusyUntilItsRedirectHasLoaded() {
        tab.open("pantry");
        App.shared().journal().take();
        tab.line().delay(800);

        tab.start("""
                Livewire.hook('commit', ({succeed}) => succeed(() => setTimeout(() => {
                  sessionStorage.loading = publishing.checkVisibility();
                  publish.click();
                  title.value = 'again';
                  title.dispatchEvent(new Event('input', {bubbles: true}));
                  publish.click();
                }, 100)));
                publish.click()""");

        tab.expect("body").hasText("Nothing live");
        assertThat(tab.js("sessionStorage.loading")).isEqualTo("true");
        assertThat(App.shared().journal().take()).containsExactly("published ");
    }

    @Test
    void lockDisablesTheFormUntilTheReply() {
        tab.open("pantry");
        tab.at("#locked").fill("beans");

        Route request = tab.hold(() -> keys().press("Enter"));
        tab.expect("#locked").not().isEditable();
        tab.expect("form :disabled").hasCount(2);
        tab.expect("#cancel").isEnabled();
        request.resume();

        tab.expect("#locked").isEditable();
        tab.expect("#locked").isFocused();
        tab.expect("form :disabled").hasCount(0);
    }

    @Test
    void aQueuedClickIsLoadingAtOnceAndUntilItsOwnReply() {
        tab.stopTime();
        tab.open("pantry");
        Route poll = tab.hold(() -> tab.pass(5000));

        tab.at("#five").click();
        tab.expect("#busy").isVisible();
        Route click = tab.hold(poll::resume);
        tab.expect("#busy").isVisible();
        click.resume();

        tab.expect("#busy").isHidden();
    }

    @Test
    void halfTypedTextOfABlurFieldGoesWithNeitherAQueuedTickNorAPoll() {
        tab.stopTime();
        tab.open("pantry");

        Route first = tab.hold(() -> tab.at("#a").click());
        tab.at("#b").click();
        tab.at("#name").pressSequentially("Ad");
        tab.pass(5000);
        first.resume();
        tab.page().waitForFunction("!w.__instance.log.busy");

        assertThat(tab.requests())
                .hasSize(3)
                .noneMatch(body -> body.at("/components/0/updates").has("name"));
        tab.expect("#name").hasValue("Ad");
        tab.at("#name").blur();
        tab.expect("u").not().isEmpty();
    }

    @Test
    void aFocusedNumberIsNotRewrittenToAnotherSpelling() {
        tab.open("pantry");
        tab.at("#price").focus();

        for (String key : "-0.50".split("")) {
            keys().type(key);
            tab.js("w.$commit()");
        }

        tab.expect("#price").hasValue("-0.50");
        tab.expect("s").hasText("-0.50");
    }

    @Test
    void eachQuickClickOnADownloadGivesAFile() {
        tab.onlyInChromium("Playwright hears of no download from a stock Firefox");
        tab.open("pantry");
        List<Download> files = new ArrayList<>();
        tab.page().onDownload(files::add);

        tab.js("Promise.all([w.export(), w.export(), w.export()])");

        tab.page().waitForCondition(() -> files.size() == 3);
        assertThat(files).allSatisfy(file -> assertThat(file.path()).hasContent("A"));
    }

    @Test
    void aSubmitWaitsForTheFileThatWasChosenBeforeIt() {
        tab.open("uploader");
        tab.line().delay(400);

        tab.at("#one").setInputFiles(new FilePayload("a.png", "image/png", Samples.image("png", 0)));
        tab.start("w.$el.requestSubmit()");

        tab.expect("b").containsText("a.png");
    }

    @Test
    void aSubmitIsNotSentWithoutTheFileThatFailed() {
        tab.open("uploader");
        tab.line().delay(400);

        tab.at("#one").setInputFiles(new FilePayload("fake.png", "image/png", Samples.text("<html>")));
        tab.start("w.$el.requestSubmit()");

        tab.expect("#wire-notice").containsText("an upload did not finish");
        tab.expect("#error").containsText("fake.png");
        tab.expect("dialog").hasCount(0);
    }
}
