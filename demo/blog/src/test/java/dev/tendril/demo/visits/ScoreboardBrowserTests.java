package dev.tendril.demo.visits;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import org.junit.jupiter.api.Test;

class ScoreboardBrowserTests extends BlogVisit {

    @Test
    void pointsThatNoPlayerScoredAreShownBesideTheirs() {
        open("/components");
        button("Point for Fern").click();
        button("Bonus").click();
        button("Score a point").click();

        assertThat(page.getByTestId("total")).hasText("3");
        assertThat(page.locator("#scoreboard li").first()).containsText("Fern: 1");
        assertThat(page.getByTestId("bonus")).hasText("2");
        picture("scoreboard", "#scoreboard");
    }

    @Test
    void aPointThatCrossesARestartLeavesTheTotalRight() {
        open("/components");
        button("Point for Moss").click();
        assertThat(page.getByTestId("total")).hasText("1");
        slowTheLine();
        button("Restart").evaluate("""
                restart => {
                  restart.click();
                  setTimeout(() => document.querySelector("[aria-label='Point for Fern']").click(), 100);
                }""");
        assertThat(page.locator("#scoreboard li").first()).containsText("Fern: 0 (request 3)");
        settle("scoreboard");

        assertThat(page.locator("#scoreboard li").last()).containsText("Moss: 0");
        assertThat(page.getByTestId("total")).hasText("0");
    }
}
