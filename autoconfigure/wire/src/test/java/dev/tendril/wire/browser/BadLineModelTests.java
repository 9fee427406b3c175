package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Action;
import dev.tendril.wire.OnUpdate;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.browser.Relay.Fate;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Journal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Plays a random sequence twice: on a perfect line, waiting for every reply, and without a pause on a line that delays,
 * loses and spoils. {@code -Dline.seeds=100-399} chooses other seeds.
 */
class BadLineModelTests {

    private static final int STEPS = 24;
    private static final int ROWS = 6;
    private static final int BOXES = 8;
    private static final List<String> WORDS = List.of("beans", "beets", "a", "aa", "two words ", "0", "ø😀");
    private static final String SETTLED = "!Livewire.first().__instance.log.busy";
    private static final String OUTCOME = """
            JSON.stringify([Livewire.first().__instance.canonical, document.body.innerText,
              [...document.querySelectorAll('input,select')].map(el => `${el.id}=${el.value} ${el.checked}`),
              document.querySelector('dialog, #wire-notice')?.textContent])""";

    private static App app;

    @RegisterExtension
    final Tab tab = new Tab(() -> app);

    record Row(int id, String text, int rank) {}

    @Wire(inline = """
            <div>
              <form wire:submit="add"><input id="draft" wire:model="draft"><button id="add">add</button></form>
              <form wire:submit="order"><input id="qty" wire:model="qty"><button id="order">order</button></form>
              <button id="five" wire:click="five">+5</button> <button id="zero" wire:click="$set('count', 0)">0</button>
              <button id="ship" wire:click="ship">ship</button> <button id="next" wire:click="next">next</button>
              <select id="sort" wire:model.live="sort"><option>a<option>b<option>c</select>
              <input id="note" wire:model.blur="note"> <input id="search" wire:model.live="search">
              <input th:each="n : ${#numbers.sequence(1, 8)}" th:id="|box${n}|" type="checkbox" th:value="${n}" wire:model="picks">
              <a th:href="@{/t/plain}" wire:navigate>away</a>
              <p th:each="row, at : ${rows}" th:wire:key="${row.id}">
                <input th:id="|row${row.id}|" th:wire:model="|rows.${at.index}.text|">
                <button th:id="|drop${row.id}|" th:wire:click="|drop(${row.id})|">drop</button>
                <button th:id="|top${row.id}|" th:wire:click="|top(${row.id})|">top</button>
              </p>
              <p wire:poll.300ms>[[${items}]] [[${count}]] [[${page}]]</p>
            </div>""")
    static class Carriage extends WireComponent {
        private final Journal journal;
        public String draft = "";
        public String note = "";
        public String search = "";
        public String sort = "a";
        public int qty = 1;
        public int count;
        public int page = 1;
        public List<String> items = new ArrayList<>();
        public List<Integer> picks = new ArrayList<>();
        public List<Row> rows = IntStream.rangeClosed(1, ROWS)
                .mapToObj(id -> new Row(id, "", id))
                .toList();

        Carriage(Journal journal) {
            this.journal = journal;
        }

        @OnUpdate("sort")
        void startOver() {
            page = 1;
        }

        @Action
        public void add() {
            ran("add");
            items.add(draft);
            draft = "";
        }

        @Action
        public void order() {
            ran("order");
            qty = 1;
        }

        @Action
        public void five() {
            ran("five");
            count += 5;
        }

        @Action
        public void next() {
            ran("next");
            page++;
        }

        @Action
        public void ship() {
            ran("ship");
            picks.clear();
            note = "";
        }

        @Action
        public void drop(int id) {
            ran("drop " + id);
            arrange(rows.stream().filter(row -> row.id() != id).toList());
        }

        @Action
        public void top(int id) {
            ran("top " + id);
            arrange(rows.stream()
                    .sorted(java.util.Comparator.comparing(row -> row.id() != id))
                    .toList());
        }

        private void arrange(List<Row> order) {
            rows = order.stream()
                    .map(row -> new Row(row.id(), row.text(), order.indexOf(row)))
                    .toList();
        }

        private void ran(String action) {
            journal.add(action + " on " + List.of(draft, note, search, sort, qty, count, page, picks, rows));
        }
    }

    private record Step(String name, Runnable action) {}

    private record Outcome(List<String> actions, Object page) {}

    @BeforeAll
    static void start() {
        app = App.start(List.of(Carriage.class), App.NO_SECURITY, "tendril.wire.request-timeout=1s");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    static IntStream seeds() {
        String[] range = System.getProperty("line.seeds", "1-4").split("-", 2);
        return IntStream.rangeClosed(Integer.parseInt(range[0]), Integer.parseInt(range[1]));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBadLineGivesTheResultOfAPerfectOne(int seed) {
        Random random = new Random(seed * 7919L);
        List<Step> steps = sequence(random);
        tab.line().delay(0);
        Outcome perfect = play(steps, () -> tab.page().waitForFunction(SETTLED));

        tab.line().delay(() -> random.nextInt(300));
        tab.line().always(badLuck(random));
        Outcome bad = play(steps, () -> {});

        String story = steps.stream().map(Step::name).toList().toString();
        assertThat(perfect.actions()).isNotEmpty();
        assertThat(bad.actions()).as(story).isEqualTo(perfect.actions());
        assertThat(bad.page()).as(story).isEqualTo(perfect.page());
    }

    /** One request in three fails, but never three running, after which a gateway's error page would be right. */
    private static Supplier<Fate> badLuck(Random random) {
        List<Fate> faults = List.of(Fate.LOSE_REQUEST, Fate.LOSE_REPLY, Fate.REFUSE, Fate.SPOIL_REPLY);
        AtomicInteger running = new AtomicInteger();
        return () -> {
            if (random.nextInt(3) > 0 || running.incrementAndGet() > 2) {
                running.set(0);
                return Fate.PASS;
            }
            return random.nextInt(12) == 0 ? Fate.HANG : faults.get(random.nextInt(faults.size()));
        };
    }

    private Outcome play(List<Step> steps, Runnable pause) {
        tab.open("carriage");
        app.journal().take();
        for (Step step : steps) {
            step.action().run();
            pause.run();
        }
        tab.js("document.activeElement.blur(), Livewire.first().$commit()");
        Object page = tab.js(OUTCOME);
        tab.page().waitForFunction(SETTLED);
        return new Outcome(app.journal().take(), page);
    }

    /** Each step is one that the user could take on either line, so none aims at what only one of them shows. */
    private List<Step> sequence(Random random) {
        List<Integer> rows =
                new ArrayList<>(IntStream.rangeClosed(1, ROWS).boxed().toList());
        List<Step> steps = new ArrayList<>(List.of(press("#five")));
        int boxes = 0;
        while (steps.size() < STEPS) {
            String word = WORDS.get(random.nextInt(WORDS.size()));
            Integer row = rows.get(random.nextInt(rows.size()));
            String field = List.of("#draft", "#note", "#search", "#row" + row).get(random.nextInt(4));
            switch (random.nextInt(14)) {
                case 0, 1 -> steps.add(type("#draft", "End", word + "\n"));
                case 2 -> steps.addAll(List.of(type("#draft", "ControlOrMeta+a", word), doubleClick("#add")));
                case 3 ->
                    steps.addAll(
                            List.of(type("#qty", "ControlOrMeta+a", "" + (2 + random.nextInt(60))), press("#order")));
                case 4, 5 -> steps.add(type(field, "End", word));
                case 6 -> steps.add(type(field, "ControlOrMeta+a", word));
                case 7 -> steps.add(type(field, "End Backspace Backspace", word));
                case 8, 9 ->
                    steps.add(press(List.of("#five", "#zero", "#next", "#ship").get(random.nextInt(4))));
                case 10 -> steps.add(boxes < BOXES ? tick("#box" + ++boxes) : press("#ship"));
                case 11 ->
                    steps.add(press(
                            (rows.size() > 2 && random.nextBoolean() && rows.remove(row) ? "#drop" : "#top") + row));
                case 12 -> steps.add(choose(List.of("a", "b", "c").get(random.nextInt(3))));
                default -> steps.add(random.nextBoolean() ? awayAndBack() : press("#next"));
            }
        }
        return steps;
    }

    private Step type(String field, String keys, String text) {
        return new Step(field + " " + keys + " " + text.replace("\n", "⏎"), () -> {
            tab.at(field).focus();
            Stream.of(keys.split(" ")).forEach(tab.page().keyboard()::press);
            tab.page().keyboard().type(text);
        });
    }

    private Step press(String button) {
        return new Step(button, () -> tab.at(button).press("Enter"));
    }

    private Step tick(String box) {
        return new Step(box, () -> tab.at(box).press("Space"));
    }

    private Step doubleClick(String button) {
        return new Step(button + " twice", () -> tab.at(button).dblclick());
    }

    private Step choose(String option) {
        return new Step("sort " + option, () -> {
            // Choosing from a script sends no key or pointer event, which is what tells one gesture from the next.
            tab.at("#sort").press("Shift");
            tab.at("#sort").selectOption(option);
        });
    }

    private Step awayAndBack() {
        return new Step("away and back", () -> {
            tab.at("a").press("Enter");
            tab.expect("body").hasText("Nothing live");
            tab.js("history.back()");
            tab.page().waitForFunction("Livewire.first()");
        });
    }
}
