package dev.tendril.demo.visits;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** What a visitor does without waiting for replies ends as it would on a fast line. */
class SlowLineBrowserTests extends BlogVisit {

    @Test
    void tasksTypedWithoutAPauseArriveAsTyped() {
        open("/components");
        slowTheLine();
        page.getByTestId("draft")
                .pressSequentially("beans\npeas\nkale\nhalf", new Locator.PressSequentiallyOptions().setDelay(40));

        assertThat(page.getByTestId("item")).hasText(new String[] {"beans", "peas", "kale"});
        assertThat(page.getByTestId("draft")).hasValue("half");
    }

    @Test
    void anOrderIsForWhatTheFormHeldAtTheClick() {
        List<String> orders = fillOrder();
        page.locator("#seed-order button").click();
        page.getByLabel("Packets").fill("50");

        assertThat(button("Order for 125.00")).isVisible();
        assertThat(page.getByLabel("Packets")).hasValue("50");
        Assertions.assertThat(orders).containsExactly("Ordered 3 for ada@example.com.");
    }

    @Test
    void aDoubleClickOrdersOnce() {
        List<String> orders = fillOrder();
        doubleClick(page.locator("#seed-order button"), () -> page.waitForTimeout(100));
        settle("seed-order");
        settle("seed-order");

        Assertions.assertThat(orders).containsExactly("Ordered 3 for ada@example.com.");
    }

    @Test
    void clicksBeforeTheReplyAndDuringTheRedirectPublishOnce() {
        signIn("author@example.com");
        page.getByLabel("Title").fill("Only once");
        page.getByLabel("Text").fill("Dug today.");
        slowTheLine();
        button("Publish").evaluate("""
                button => void Livewire.hook("commit", ({succeed}) => succeed(() => setTimeout(() => button.click(), 50)))""");
        doubleClick(button("Publish"), () -> page.waitForTimeout(250));

        assertThat(page.locator("h1")).hasText("Only once");
        Assertions.assertThat(db.table("posts").where("title", "Only once").count())
                .isEqualTo(1);
    }

    /** Returns a list that gains each order that the server confirms. */
    private List<String> fillOrder() {
        open("/components");
        List<String> orders = new ArrayList<>();
        page.exposeFunction("confirmed", arguments -> orders.add((String) arguments[0]));
        page.evaluate("""
                () => void Livewire.hook("commit", ({succeed}) => succeed(({effects}) =>
                  effects.html?.match(/Ordered [^<]*/g)?.forEach(order => confirmed(order))))""");
        slowTheLine();
        page.getByLabel("E-mail").fill("ada@example.com");
        page.getByLabel("Packets").fill("3");
        return orders;
    }
}
