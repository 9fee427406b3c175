package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Action;
import dev.tendril.wire.On;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.WireView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NestingBrowserTests {

    @RegisterExtension
    final Tab tab = new Tab();

    @Wire(inline = """
            <div>
              <p id="heard" th:text="${heard}"></p>
              <button id="shout" wire:click="$dispatch('ping', {from: 'button'})">shout</button>
              <ul th:unless="${boxed}"><wire:component th:each="n : ${names}" name="kid" th:key="${n}" th:label="${n}"/></ul>
              <ol th:if="${boxed}"><wire:component th:each="n : ${names}" name="kid" th:key="${n}" th:label="${n}"/></ol>
            </div>""")
    static class Family extends WireComponent {
        public List<String> names = List.of("a", "b");
        public List<String> heard = new ArrayList<>();
        public boolean boxed;

        @Action
        @On("ping")
        public void hear(String from) {
            heard.add(from);
        }

        @Action
        public void again() {
            refreshChildren();
        }

        @Action
        public void toKids() {
            dispatchTo("kid", "ping", Map.of("from", "parent"));
        }
    }

    @Wire(inline = """
            <li th:id="${label}"><b>[[${label}]] [[${heard}]]</b><i>[[${renders}]]</i>
              <button th:wire:click="${#wire.call('$parent.hear', label)}">up</button></li>""")
    static class Kid extends WireComponent {
        public String label;
        public List<String> heard = new ArrayList<>();
        public int renders;

        @On("ping")
        void hear(String from) {
            heard.add(from);
        }

        @Action
        public void toAll() {
            dispatch("ping", Map.of("from", "all"));
        }

        @Action
        public void toSelf() {
            dispatchSelf("ping", Map.of("from", "self"));
        }

        @Override
        protected void onRender(WireView view) {
            renders++;
        }
    }

    @BeforeEach
    void open() {
        tab.open("family");
        tab.start("[window.first, window.second] = Livewire.getByName('kid')");
    }

    @Test
    void serverEventsReachAllOneNameOrSelf() {
        tab.js("first.toSelf()");
        tab.expect("b").hasText(new String[] {"a [self]", "b []"});
        tab.js("w.toKids()");
        tab.expect("b").hasText(new String[] {"a [self, parent]", "b [parent]"});
        tab.js("second.toAll()");

        tab.expect("b").hasText(new String[] {"a [self, parent, all]", "b [parent, all]"});
        tab.expect("#heard").hasText("[all]");
    }

    @Test
    void browserEventsReachListenersInOneBundledRequest() {
        tab.start(
                "window.seen = []; Livewire.on('ping', ({from}) => seen.push(from)); first.$on('ping', ({from}) => seen.push('on ' + from))");

        tab.at("#shout").click();
        tab.expect("#heard").hasText("[button]");
        assertThat(tab.requests())
                .singleElement()
                .satisfies(body -> assertThat(body.get("components")).hasSize(3));
        tab.start("Livewire.dispatch('ping', {from: 'global'}); Livewire.dispatchTo('family', 'ping', {from: 'to'})");
        tab.start("first.$dispatchSelf('ping', {from: 'self'}); first.$dispatchTo('family', 'ping', {from: 'kid'})");

        tab.expect("#heard").hasText("[button, global, to, kid]");
        tab.expect("b").hasText(new String[] {"a [button, global, self]", "b [button, global]"});
        assertThat(tab.js("seen")).isEqualTo(List.of("button", "global", "on self"));
    }

    @Test
    void childCallsItsParent() {
        tab.at("#b button").click();

        tab.expect("#heard").hasText("[b]");
    }

    @Test
    void childrenKeepTheirStateAsTheyMoveComeAndGo() {
        tab.js("second.toSelf()");
        tab.expect("#b b").hasText("b [self]");

        tab.js("w.$set('names', ['c', 'b'])");
        tab.expect("ul b").hasText(new String[] {"c []", "b [self]"});
        tab.js("w.$set('boxed', true)");
        tab.start("Livewire.dispatchTo('kid', 'ping', {from: 'late'})");

        tab.expect("ol b").hasText(new String[] {"c [late]", "b [self, late]"});
        assertThat(
                        tab.js(
                                "[Livewire.all().length, Livewire.find(first.$id) === undefined, Livewire.find(second.$id) === second]"))
                .isEqualTo(List.of(3, true, true));
    }

    @Test
    void parentRefreshesItsChildrenOnlyWhenItAsks() {
        tab.js("w.$refresh()");
        tab.expect("i").hasText(new String[] {"1", "1"});

        tab.js("w.again()");

        tab.expect("i").hasText(new String[] {"2", "2"});
    }
}
