package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MorphBrowserTests {

    @RegisterExtension
    final Tab tab = new Tab();

    @Wire(inline = """
            <div>
              <div th:if="${step > 0}" class="alert">Saved</div>
              <div><input name="free" th:placeholder="${step}"><input name="valued" th:value="${step / 2}"></div>
              <div class="scroller" style="height: 40px; overflow: auto"><p style="height: 400px">[[${step}]]</p></div>
              <details><summary>[[${step}]]</summary></details>
              <section x-data="{n: 0, items: ['a']}" th:class="|step-${step}|" :class="n && 'counted'">
                <button @click="n++; items.push('b')" x-text="n"></button><b x-show="n === 0">none</b>
                <template x-for="item in items"><i x-text="item"></i></template><template x-if="n"><u>some</u></template>
                <em>[[${step}]]</em>
              </section>
              <ul><li th:each="row : ${rows}" th:wire:key="${row}" th:data-row="${row}">
                <input><div style="height: 20px; overflow: auto"><p style="height: 200px"></p></div></li></ul>
              <table><tr th:each="row : ${rows}"><td>[[${row}]]</td></tr></table>
              <svg><circle th:each="row, loop : ${rows}" th:r="${loop.count}"></circle></svg>
              <button id="next" th:wire:click="|$set('step', ${step + 1})|">next</button>
            </div>""")
    static class Shifting extends WireComponent {
        public int step;
        public List<String> rows = List.of("a", "b", "c");
    }

    @Wire(inline = """
            <div>
              <p id="ignored" wire:ignore th:title="${step}">[[${step}]]</p>
              <p id="itself" wire:ignore.self th:title="${step}">[[${step}]]</p>
              <p id="inside" wire:replace><b>same</b></p>
              <p id="whole" wire:replace.self x-data="{n: 0}" @click="n++" x-text="n"></p>
              <p id="toast" th:if="${step == 1}" wire:transition.opacity.duration.600s>toast</p>
            </div>""")
    static class Steered extends WireComponent {
        public int step;
    }

    @Test
    void focusCaretScrollAndTypedTextSurviveASiblingAppearing() {
        tab.open("shifting");
        tab.at("summary").click();
        tab.at("[name=valued]").fill("mine");
        tab.at("[name=free]").fill("hello");
        tab.js("document.activeElement.setSelectionRange(1, 3), document.querySelector('.scroller').scrollTop = 100");

        tab.js("w.$set('step', 1)");

        tab.expect(".alert").isVisible();
        tab.expect("[name=free][placeholder='1']").isFocused();
        assertThat(tab.js("(el => [el.value, el.selectionStart, el.selectionEnd])(document.activeElement)"))
                .isEqualTo(List.of("hello", 1, 3));
        assertThat(tab.js("document.querySelector('.scroller').scrollTop")).isEqualTo(100);
        tab.expect("details[open]").hasText("1");
        tab.expect("[name=valued]").hasValue("mine");
        tab.js("w.$set('step', 2)");
        tab.expect("[name=valued]").hasValue("1");
    }

    @Test
    void alpineStateAndWhatItRenderedSurvive() {
        tab.open("shifting");
        tab.at("section button").click();

        tab.js("w.$set('step', 1)");

        tab.expect("section > :not(template)").hasText(new String[] {"1", "none", "a", "b", "some", "1"});
        tab.expect("section.counted.step-1:not(.step-0) b").hasCSS("display", "none");
        tab.at("section button").click();
        tab.expect("section i").hasCount(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"c b a", "b c a", "c a b", "x b y a"})
    void keyedRowsMoveWithTheirFocusAndScroll(String order) {
        tab.open("shifting");
        tab.at("[data-row=b] input").fill("in b");
        tab.at("[data-row=a] input").fill("in a");
        tab.start(
                "document.querySelectorAll('li > div').forEach(el => el.scrollTop = 50); document.activeElement.onblur = () => window.left = true");

        tab.js("w.$set('rows', '" + order + "'.split(' '))");

        assertThat(tab.js("[...document.querySelectorAll('li')].map(el => el.dataset.row).join(' ')"))
                .isEqualTo(order);
        tab.expect("[data-row=b] input").hasValue("in b");
        tab.expect("[data-row=a] input").isFocused();
        assertThat(
                        tab.js(
                                "[window.left, ...['a', 'b'].map(row => document.querySelector(`[data-row=${row}] > div`).scrollTop)]"))
                .isEqualTo(Arrays.asList(null, 50, 50));
        tab.expect("td").hasText(order.split(" "));
        assertThat(tab.js("document.querySelector('circle:last-child').r.baseVal.value"))
                .isEqualTo(order.split(" ").length);
    }

    @Test
    void changedDirectiveReplacesTheOldOne() {
        tab.open("shifting");

        for (int step = 1; step <= 3; step++) {
            tab.at("#next").click();
            tab.expect("em").hasText(Integer.toString(step));
        }

        assertThat(tab.sent()).hasSize(3);
    }

    @Test
    void anyMarkupMorphsIntoAnyOther() {
        tab.open("raw?p.markup=%3Cdiv%3E%3C/div%3E");

        assertThat(tab.js("""
                async () => {
                  let seed = 20261220;
                  const random = n => (seed = (seed * 48271) % 2147483647) % n;
                  const children = depth => [...'abcd'].sort(() => random(3) - 1).slice(random(4)).map(key => {
                    const tag = ['div', 'span', 'section'][random(3)];
                    const attributes = ['', ` wire:key="${key}"`, ` class="c${random(3)}"`, ` title="${random(2)}"`][random(4)];
                    return [`t${random(3)}`, '<!--c-->', `<${tag}${attributes}>${depth ? children(depth - 1) : ''}</${tag}>`][Math.min(random(6), 2)];
                  }).join('');
                  for (let round = 0; round < 40; round++) {
                    const markup = children(3);
                    await w.$set('markup', `<div>${markup}</div>`);
                    if (w.$el.innerHTML !== markup) return [markup, w.$el.innerHTML];
                  }
                  return 'all equal';
                }""")).isEqualTo("all equal");
    }

    @Test
    void ignoreKeepsAndReplaceRenews() {
        tab.open("steered");
        tab.at("#whole").click();
        tab.start("inside.mark = inside.firstChild.mark = true");

        tab.js("w.$set('step', 2)");

        tab.expect("#ignored[title='0']").hasText("0");
        tab.expect("#itself[title='0']").hasText("2");
        assertThat(tab.js("[inside.mark, inside.firstChild.mark]")).isEqualTo(Arrays.asList(true, null));
        tab.expect("#whole").hasText("0");
    }

    @Test
    void transitionPlaysOnEntryAndKeepsTheElementUntilItsExitIsOver() {
        tab.open("steered");

        tab.js("w.$set('step', 1)");
        assertThat(tab.js("toast.getAnimations().map(each => (each.finish(), each.effect.getTiming().duration))"))
                .isEqualTo(List.of(600_000));
        tab.js("w.$set('step', 2).then(() => w.$set('step', 3))");
        tab.expect("#toast").hasCount(1);
        tab.start("toast.getAnimations()[0].finish()");

        tab.expect("#toast").hasCount(0);
    }
}
