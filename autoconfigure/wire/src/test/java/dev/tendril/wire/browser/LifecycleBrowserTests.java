package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Starting by hand, a component's own hooks, and the finer points of morphing. */
class LifecycleBrowserTests {

    @RegisterExtension
    final Tab tab = new Tab();

    @Wire(inline = """
            <div>
              <p id="shell" wire:ignore.children th:title="${open}">[[${open}]]</p>
              <th:block th:if="${open}">
                <p id="plain" wire:transition>x</p>
                <p id="fade" wire:transition.opacity.duration.300ms.delay.50ms>x</p>
                <p id="grow" wire:transition.scale.80.origin.top.left>x</p>
                <p id="in" wire:transition.in>x</p>
                <p id="out" wire:transition.out>x</p>
                <p id="both" wire:transition.in.duration.200ms.out.opacity.duration.40ms>x</p>
              </th:block>
              <wire:component name="counter"/>
            </div>""")
    static class Stage extends WireComponent {
        public boolean open;
    }

    @Test
    void aPageCanStartTheClientByHand() {
        tab.page().addInitScript("window.livewireScriptConfig = {}");
        tab.open("counter");
        assertThat(tab.js("Livewire.all().length")).isEqualTo(0);

        tab.start("Livewire.start(); Livewire.start()");
        assertThat(tab.js(
                        "async () => { await Livewire.first().increment(); return Livewire.all().map(w => w.count) }"))
                .isEqualTo(List.of(1));
    }

    @Test
    void aComponentsHookHearsOnlyOfItselfUntilItIsStopped() {
        tab.open("stage");

        assertThat(tab.js("""
                async () => {
                  const heard = [], stop = w.$hook('commit', ({component}) => heard.push(component.name));
                  await Livewire.getByName('counter')[0].increment();
                  await w.$refresh();
                  stop();
                  await w.$refresh();
                  return heard
                }""")).isEqualTo(List.of("stage"));
    }

    @Test
    void ignoringChildrenStillPatchesAttributes() {
        tab.open("stage");
        tab.js("w.$toggle('open')");

        tab.expect("#shell").hasAttribute("title", "true");
        tab.expect("#shell").hasText("false");
    }

    @Test
    void transitionsFollowTheirModifiers() {
        tab.open("stage");
        tab.start("""
                window.played = [];
                const animate = Element.prototype.animate;
                Element.prototype.animate = function (frames, timing) {
                  played.push([this.id, ...Object.values(frames[0]), timing.duration, timing.delay].join(' '));
                  return animate.call(this, frames, timing)
                }""");

        assertThat(tab.js("w.$toggle('open').then(() => played.splice(0))"))
                .isEqualTo(List.of(
                        "plain 0 scale(0.95) center 150 0",
                        "fade 0 scale(1) center 300 50",
                        "grow 1 scale(0.8) top left 150 0",
                        "in 0 scale(0.95) center 150 0",
                        "both 0 scale(0.95) center 200 0"));
        assertThat(tab.js("w.$toggle('open').then(() => played)"))
                .isEqualTo(List.of(
                        "plain 0 scale(0.95) center 75 0",
                        "fade 0 scale(1) center 300 50",
                        "grow 1 scale(0.8) top left 75 0",
                        "out 0 scale(0.95) center 75 0",
                        "both 0 scale(1) center 40 0"));
        tab.expect("p:not(#shell)").hasCount(0);
    }
}
