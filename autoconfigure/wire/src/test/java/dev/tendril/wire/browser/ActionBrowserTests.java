package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Route;
import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ActionBrowserTests {

    @RegisterExtension
    final Tab tab = new Tab();

    @Wire(inline = """
            <div x-data="{local: 'alpine'}">
              <p id="log" th:text="${log}"></p><p id="state">[[${open}]] [[${draft}]]</p>
              <a id="link" href="/nowhere" wire:click.prevent="note('link')">link</a>
              <div wire:click="note('outer')"><button id="stop" wire:click.stop.once="note(local)">stop</button></div>
              <div id="hover" wire:mouseenter="note($event.type)" wire:picked.window="note($event.detail)">hover</div>
              <input id="keys" wire:keydown.enter="note('enter')" wire:keydown.ctrl.k.prevent="note('ctrl-k')" wire:keyup.enter="note('up')">
              <form wire:submit="submit"><input id="draft" wire:model="draft"><button id="send">send</button></form>
              <button id="set" wire:click="$set('draft', 'set')">set</button>
              <button id="toggle" wire:click="$toggle('open')">toggle</button>
              <button id="refresh" wire:click="$refresh">refresh</button>
              <button id="sure" wire:click="note('sure')" wire:confirm="Sure?">sure</button>
              <button id="typed" wire:click="note('typed')" wire:confirm.prompt="Type a|b YES|YES">typed</button>
              <button id="quote" th:wire:click="${#wire.call('note', draft)}" th:title="${draft}">quote</button>
              <button id="leave" wire:click="leave">leave</button>
            </div>""")
    static class Console extends WireComponent {
        public List<String> log = new ArrayList<>();
        public String draft = "";
        public boolean open;

        @Action
        public void note(String text) {
            log.add(text);
        }

        @Action
        public void submit() {
            log.add(draft);
            draft = "";
        }

        @Action
        public void leave() {
            flash("status", "Bye");
            redirect("/t/flash");
        }
    }

    @Wire(inline = "<div wire:init=\"load\">[[${loads}]]</div>")
    static class Eager extends WireComponent {
        public int loads;

        @Action
        public void load() {
            loads++;
        }
    }

    @Test
    void anyEventCallsAnActionWithItsModifiers() {
        tab.open("console");

        tab.at("#link").click();
        tab.at("#stop").click();
        tab.at("#stop").click();
        tab.at("#hover").hover();
        tab.js("dispatchEvent(new CustomEvent('picked', {detail: 'custom'}))");
        Stream.of("a", "k", "Control+k", "Enter").forEach(tab.at("#keys")::press);

        tab.expect("#log").hasText("[link, alpine, outer, mouseenter, custom, ctrl-k, enter, up]");
    }

    @Test
    void enterThatConfirmsImeInputFiresNoAction() {
        tab.open("console");
        tab.at("#keys").focus();
        CDPSession input = tab.chromium();
        com.google.gson.JsonObject composition = com.google.gson.JsonParser.parseString(
                        "{text: 'にほ', selectionStart: 2, selectionEnd: 2}")
                .getAsJsonObject();

        input.send("Input.imeSetComposition", composition);
        tab.page().keyboard().down("Enter");
        tab.page().keyboard().insertText("日本");
        tab.page().keyboard().up("Enter");
        // Safari ends the composition first, and marks the key only by its code.
        tab.js("keys.dispatchEvent(new KeyboardEvent('keydown', {key: 'Enter', keyCode: 229}))");

        assertThat(tab.sent()).isEmpty();
        tab.expect("#keys").hasValue("日本");
        tab.page().keyboard().press("Enter");
        tab.expect("#log").hasText("[enter, up]");
    }

    @Test
    void submitSendsTheFormOnceAndTheNextEntryIsNotLost() {
        tab.open("console");
        tab.at("#draft").fill("milk");

        Route first = tab.hold(() -> tab.at("#send").dblclick());
        tab.at("#draft").fill("eggs");
        tab.at("#draft").press("Enter");
        first.resume();

        tab.expect("#log").hasText("[milk, eggs]");
        tab.expect("#draft").hasValue("");
        tab.expect("#draft").isFocused();
        assertThat(tab.sent()).hasSize(2);
    }

    @Test
    void magicActionsSendNoCall() {
        tab.open("console");

        tab.at("#set").click();
        tab.expect("#state").hasText("false set");
        tab.at("#toggle").click();
        tab.expect("#state").hasText("true set");
        tab.at("#refresh").click();

        assertThat(tab.sent())
                .map(entry -> entry.get("updates") + " " + entry.get("calls"))
                .containsExactly("{\"draft\":\"set\"} []", "{\"open\":true} []", "{} []");
    }

    @Test
    void confirmAsksFirst() {
        tab.open("console");
        List<String> questions = new ArrayList<>();
        Deque<Consumer<Dialog>> answers = new ArrayDeque<>(List.of(
                Dialog::dismiss, dialog -> dialog.accept("yes"), Dialog::accept, dialog -> dialog.accept("YES")));
        tab.page().onDialog(dialog -> {
            questions.add(dialog.message());
            answers.remove().accept(dialog);
        });

        Stream.of("#sure", "#typed", "#sure", "#typed")
                .forEach(button -> tab.at(button).click());

        tab.expect("#log").hasText("[sure, typed]");
        assertThat(questions).containsExactly("Sure?", "Type a|b YES", "Sure?", "Type a|b YES");
    }

    @Test
    void usersTextStaysTextThroughAttributesAndArguments() {
        String text = "');window.hacked=1;//\"><img src=x onerror=hacked=1> &amp; \\ ${1} await 😀";
        tab.open("console");

        tab.at("#draft").fill(text);
        tab.js("w.$commit()");
        tab.at("#quote").click();

        tab.expect("#log").hasText("[" + text + "]");
        tab.expect("#quote").hasAttribute("title", text);
        assertThat(tab.js("window.hacked")).isNull();
    }

    @Test
    void redirectLoadsThePageWithItsFlash() {
        tab.open("console");

        tab.at("#leave").click();

        tab.expect("body > p").hasText("Bye");
    }

    @Test
    void initRunsOnce() {
        tab.open("eager");

        tab.expect("div").hasText("1");
        tab.js("w.$refresh()");
        assertThat(tab.sent())
                .filteredOn(entry -> !entry.get("calls").isEmpty())
                .hasSize(1);
    }
}
