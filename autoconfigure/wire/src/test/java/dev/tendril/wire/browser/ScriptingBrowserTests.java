package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ScriptingBrowserTests {

    @RegisterExtension
    final Tab tab = new Tab();

    @Wire(inline = """
            <div>
              <p id="server">[[${count}]] [[${open}]]</p>
              <div x-data="{n: $wire.$entangle('count'), shown: $wire.entangle('open').live}">
                <button id="more" @click="n++" x-text="n"></button><button id="flip" @click="shown = !shown">flip</button>
              </div>
              <button id="local" wire:click="$js.twice" wire:shout.loud="hello">local</button>
              <wire:component th:if="${open}" name="plot"/>
            </div>
            <wire:script><script>
              window.runs = (window.runs ?? 0) + 1
              $js('twice', () => $wire.count *= 2)
            </script></wire:script>
            """)
    static class Scripted extends WireComponent {
        public int count = 1;
        public boolean open;

        @Action
        public int add(int amount) {
            count += amount;
            return count;
        }

        @Action
        public void greet(String name) {
            js("name => window.greeted = [name, server.textContent]", name);
            count = 99;
        }
    }

    @Wire(inline = """
            <p id="plot"></p>
            <wire:assets><script th:src="@{/plot.js}"></script></wire:assets>
            <wire:script><script>$wire.$el.textContent = 'library ' + window.plotLoads</script></wire:script>
            """)
    static class Plot extends WireComponent {}

    @Test
    void wireObjectReadsWritesCallsAndWatches() {
        tab.open("scripted");

        assertThat(tab.js("""
                async () => {
                  const seen = [];
                  w.$watch('count', (now, before) => seen.push(`${before}>${now}`));
                  w.count = 2;
                  const results = await Promise.all([w.add(1), w.$call('add', 10), w.$commit()]);
                  await w.$set('count', 20, false);
                  await new Promise(done => setTimeout(done));
                  return [results.join(), w.$get('count'), seen.join(), w.$el.getAttribute('wire:id') === w.$id, JSON.stringify(w), w.$parent];
                }"""))
                .isEqualTo(Arrays.asList("3,13,", 20, "1>2,2>13,13>20", true, "{\"count\":20,\"open\":false}", null));
        assertThat(tab.requests()).hasSize(1);
    }

    @Test
    void moreCallsThanOneRequestTakesGoInTheNext() {
        tab.open("scripted");

        assertThat(tab.js("Promise.all(Array.from({length: 60}, () => w.add(1))).then(all => all.at(-1))"))
                .isEqualTo(61);
        assertThat(tab.requests()).hasSize(2);
    }

    @Test
    void entangledValuesFollowEachOther() {
        tab.open("scripted");

        tab.at("#more").click();
        tab.expect("#more").hasText("2");
        assertThat(tab.requests()).isEmpty();
        tab.at("#flip").click();
        tab.expect("#server").hasText("2 true");
        tab.js("w.add(5)");

        tab.expect("#more").hasText("7");
    }

    @Test
    void scriptBlockRunsOnceAndMayDefineBrowserActions() {
        tab.open("scripted");
        tab.js("w.$refresh()");

        tab.at("#local").click();

        tab.expect("#more").hasText("2");
        assertThat(tab.js("runs")).isEqualTo(1);
        assertThat(tab.requests()).hasSize(1);
    }

    @Test
    void assetsLoadOnceAndBeforeTheScriptThatNeedsThem() {
        tab.open("scripted");

        tab.js("w.$toggle('open')");
        tab.expect("#plot").hasText("library 1");
        tab.js("w.$toggle('open').then(() => w.$toggle('open'))");
        tab.expect("#plot").hasText("library 1");
        tab.open("scripted?p.open=true");
        tab.js("w.$toggle('open').then(() => w.$toggle('open'))");

        tab.expect("#plot").hasText("library 1");
    }

    @Test
    void serverRunsJavaScriptWithTextAsText() {
        tab.open("scripted");

        tab.js("w.greet(`');alert('`)");

        tab.page().waitForFunction("window.greeted");
        assertThat(tab.js("greeted")).isEqualTo(List.of("');alert('", "99 false"));
    }

    @Test
    void globalHasInitEventsDirectivesAndHooks() {
        tab.page().addInitScript("""
                window.seen = [];
                document.addEventListener('livewire:init', () => {
                  seen.push('init ' + Livewire.all().length);
                  Livewire.directive('shout', ({el, directive, component}) =>
                      seen.push([el.id, directive.raw, directive.value, directive.modifiers, directive.expression, component.name].join(' ')));
                  Livewire.hook('component.init', ({component}) => seen.push('component ' + component.name));
                  Livewire.hook('commit', ({commit, succeed}) => succeed(({effects}) => seen.push(`${commit.calls[0].method} ${effects.returns}`)));
                  Livewire.hook('request', ({options, succeed}) => succeed(({status}) => seen.push(`${options.method} ${status}`)));
                  Livewire.hook('morphed', () => seen.push('morphed'));
                });
                document.addEventListener('livewire:initialized', () => seen.push('initialized ' + Livewire.all().length));""");
        tab.open("scripted");

        tab.js("w.add(2)");

        assertThat(tab.js("seen"))
                .isEqualTo(List.of(
                        "init 0",
                        "component scripted",
                        "local wire:shout.loud shout loud hello scripted",
                        "initialized 1",
                        "POST 200",
                        "morphed",
                        "add 3"));
    }

    @Test
    void queryStringFollowsTheStateAndTheBackButton() {
        tab.open("finder?q=13E7&other=kept#top");
        assertThat(tab.js("[w.search, location.search]")).isEqualTo(List.of("13E7", "?q=13E7&other=kept&page=1"));

        tab.js("w.tags = ['a b', 'c'], w.search = '', w.$set('page', 2)");
        assertThat(tab.js("location.search + location.hash"))
                .isEqualTo("?other=kept&page=2&tags%5B0%5D=a+b&tags%5B1%5D=c#top");
        tab.js("history.back()");

        tab.expect("div").hasText("13E7");
        assertThat(tab.js("JSON.stringify([w.search, w.page, w.tags])")).isEqualTo("[\"13E7\",1,[\"new\"]]");
        tab.js("history.forward()");
        tab.expect("div").isEmpty();
        tab.page().reload();
        assertThat(tab.js("JSON.stringify(Livewire.first().tags)")).isEqualTo("[\"a b\",\"c\"]");
    }
}
