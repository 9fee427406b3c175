package dev.tendril.wire.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Route;
import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureBrowserTests {

    private static final String ADD =
            "window.outcome = w.add(1).then(() => 'resolved', error => 'rejected ' + error.status)";

    @RegisterExtension
    final Tab tab = new Tab();

    @Wire(inline = """
            <div wire:poll.5s><b>[[${count}]]</b><i wire:loading>…</i><button wire:click="fail">fail</button></div>""")
    static class Fragile extends WireComponent {
        public int count;

        @Action
        public void add(int amount) {
            count += amount;
        }

        @Action
        public void fail() {
            throw new IllegalStateException("Broken on purpose");
        }
    }

    @BeforeEach
    void open() {
        tab.stopTime();
        tab.open("fragile");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "500|<script>parent.hacked = 1</script>Oops",
                "200|<html>A proxy's page",
                "200|{\"components\":[]}",
                "200|null"
            })
    void afterAFailurePromisesRejectAndTheComponentStillWorks(int status, String body) {
        Route request = tab.hold(() -> tab.start("w.count = 10; " + ADD));
        request.fulfill(new Route.FulfillOptions().setStatus(status).setBody(body));

        assertThat(tab.js("outcome")).isEqualTo("rejected " + status);
        tab.expect("i").isHidden();
        tab.expect("dialog").hasCount(1);
        tab.js("w.add(5)");
        tab.expect("b").hasText("15");
        assertThat(tab.js("window.hacked")).isNull();
    }

    @Test
    void aHookThatTakesOverALostConnectionGetsNoRetry() {
        tab.start("Livewire.hook('request', ({fail}) => fail(({preventDefault}) => preventDefault()))");

        tab.hold(() -> tab.start("w.count = 10; " + ADD)).abort();

        assertThat(tab.js("outcome")).isEqualTo("rejected 503");
        tab.expect("i").isHidden();
        tab.expect("dialog, #wire-notice").hasCount(0);
        tab.js("w.add(5)");
        tab.expect("b").hasText("15");
    }

    @Test
    void serverErrorIsShownUntilItIsClosedUnlessAHookTakesIt() {
        tab.at("div > button").click();
        com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat(
                        tab.page().frameLocator("iframe").locator("p"))
                .containsText("Internal Server Error");
        tab.page().keyboard().press("Escape");
        tab.expect("dialog").hasCount(0);

        tab.start("Livewire.hook('request', ({fail}) => fail(({preventDefault}) => preventDefault()))");

        assertThat(tab.js("w.fail().catch(error => error.status)")).isEqualTo(500);
        tab.expect("dialog").hasCount(0);
    }

    @Test
    void expiredPagePromptsOnceAndStopsPolling() {
        List<String> prompts = new ArrayList<>();
        tab.page().onDialog(dialog -> {
            prompts.add(dialog.message());
            dialog.dismiss();
        });
        tab.page().context().clearCookies();

        tab.pass(5000);
        tab.page().waitForCondition(() -> !prompts.isEmpty());
        tab.pass(60_000);
        tab.js("new Promise(done => setTimeout(done, 15))");
        tab.start(ADD);

        assertThat(tab.js("outcome")).isEqualTo("rejected 419");
        assertThat(tab.requests()).hasSize(2);
        assertThat(prompts).containsExactly("This page has expired. Reload it?");
    }

    @Test
    void redirectedUpdateTakesTheWindowAlong() {
        tab.hold(() -> tab.start(ADD))
                .fulfill(new Route.FulfillOptions().setStatus(302).setHeaders(Map.of("Location", "/shop/t/plain")));

        tab.expect("body").hasText("Nothing live");
    }
}
