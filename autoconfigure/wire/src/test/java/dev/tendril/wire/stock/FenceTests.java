package dev.tendril.wire.stock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The comments by which the stock client pairs elements round markup that comes and goes. */
class FenceTests {

    private static App app;

    @BeforeAll
    static void start() {
        app = App.start(List.of(Fenced.class), App.NO_SECURITY, "tendril.wire.client-url=/livewire.js");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Wire(inline = """
            <div th:if="${true}">
            <p th:if="${on}">a<br data-th-unless="${on}"></p>
            <ul th:remove="all-but-first"><li th:each="n : ${ {1, 2} }" th:if="${n}" th:text="${n}"></li><li>sample</li></ul>
            <b th:switch="${on}"><i th:case="true">y</i><i th:case="*">n</i></b>
            <textarea><th:block th:if="${true}">t</th:block></textarea>
            <svg><title><th:block th:if="${true}">t</th:block></title></svg>
            <style th:if="${true}" th:insert="~{fences :: text}"></style>
            <u th:insert="~{fences :: text}"></u><!-- mine -->
            </div>""")
    static class Fenced extends WireComponent {
        public boolean on;
    }

    private static String drawn(String html) {
        return html.replace("<!--[if BLOCK]><![endif]-->", "«").replace("<!--[if ENDBLOCK]><![endif]-->", "»");
    }

    @Test
    void conditionsAndLoopsAreFencedWhetherOrNotTheyRender() {
        Live off = app.visitor().open("/c/fenced");

        assertThat(drawn(off.html())).contains("<body><div wire:id", "\n«»\n", "<b>«»«<i>n</i>»</b>", "</div><script");
        assertThat(drawn(off.set("on", true).html()))
                .startsWith("<div")
                .contains(
                        "«<p>a«»</p>»",
                        "<ul>«<li>1</li><li>2</li>»</ul>",
                        "<b>«<i>y</i>»«»</b>",
                        "<u>«x»</u><!-- mine -->")
                .endsWith("</div>");
    }

    @Test
    void textElementsHaveNoFences() {
        assertThat(drawn(app.visitor().open("/c/fenced").html()))
                .contains("<textarea>t</textarea>", "<title>t</title>", "«<style>x</style>»");
    }

    @Test
    void markupOutsideComponentsHasNone() {
        assertThat(app.visitor().get("/t/fenced").body().strip()).isEqualTo("<p>x</p>");
    }
}
