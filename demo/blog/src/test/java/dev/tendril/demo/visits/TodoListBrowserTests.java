package dev.tendril.demo.visits;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class TodoListBrowserTests extends BlogVisit {

    @Test
    void quickClicksRemoveTheTasksThatWereClicked() {
        list("dig", "sow", "rake", "sow", "water");
        picture("todo", "#todo-list");
        slowTheLine();
        page.evaluate("""
                () => {
                  const buttons = document.querySelectorAll("#todo-list li button");
                  [0, 0, 3].forEach((row, turn) => setTimeout(() => buttons[row].click(), turn * 50));
                  return new Promise(done => setTimeout(done, 200));
                }""");
        settle("todo-list");

        assertThat(page.getByTestId("item")).hasText(new String[] {"sow", "rake", "water"});
    }

    @Test
    void aDoubleClickSparesTheTaskThatMovesUnderThePointer() {
        list("dig", "sow");
        doubleClick(
                button("Remove dig"), () -> assertThat(page.getByTestId("item")).hasCount(1));
        settle("todo-list");

        assertThat(page.getByTestId("item")).hasText(new String[] {"sow"});
    }

    @Test
    void aScriptMaySetTheItemsAndRemoveByIndex() {
        list("dig");
        page.evaluate("Livewire.getByName('todo-list')[0].$set('items', ['sow', 'rake', 'water'])");
        page.evaluate("Livewire.getByName('todo-list')[0].remove(0)");
        assertThat(page.getByTestId("item")).hasText(new String[] {"rake", "water"});

        button("Remove water").click();
        assertThat(page.getByTestId("item")).hasText(new String[] {"rake"});
    }

    /** With {@code wire:transition} on the rows, the stock Livewire client hides them all when one goes. */
    @Test
    void rowsHaveKeysAndNoTransition() {
        list("dig");

        Assertions.assertThat(page.locator("#todo-list ul").innerHTML())
                .contains("wire:key")
                .doesNotContain("wire:transition");
    }

    private void list(String... tasks) {
        open("/components");
        for (String task : tasks) {
            page.getByTestId("draft").fill(task);
            page.getByTestId("add").click();
            assertThat(page.getByTestId("draft")).isEmpty();
        }
    }
}
