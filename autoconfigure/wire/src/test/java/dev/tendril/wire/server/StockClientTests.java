package dev.tendril.wire.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Locked;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What only the stock client sends, or depends on. */
class StockClientTests {

    private final Visitor visitor = App.shared().visitor();

    record Line(@Locked double price, int quantity, String note) {}

    @Wire(inline = "<ul><wire:component name=\"keyed-row\"/></ul>")
    static class Basket extends WireComponent {
        public Line line = new Line(2.0, 1, "gift");
        public List<Integer> sizes = List.of(1, 2);
        public String text = "";
    }

    @Wire(inline = "<li class=\"row\" th:wire:key=\"${7}\" title=\"a wire:key='b'\"><i wire:key=\"inner\"></i></li>")
    static class KeyedRow extends WireComponent {}

    @Test
    void aStubPairsWithItsChildThoughThatHasAKeyOfItsOwn() {
        Live basket = visitor.open("/c/basket");
        Live row = visitor.components(basket.html()).get(1);

        // That client pairs by wire:key before wire:id, and a stub has only the id.
        assertThat(basket.refresh().html()).contains("<li wire:id=\"" + row.id() + "\"></li>");
        assertThat(Visitor.attributes(basket.html(), "wire:key")).containsExactly("inner");
        assertThat(row.refresh().html())
                .contains("class=\"row\"", "title=\"a wire:key='b'\"")
                .doesNotContain("\"7\"");
    }

    @Test
    void aMemberThatAScriptLeftOutIsCleared() {
        Live basket = visitor.open("/c/basket").set("line.note", "__rm__", "line.quantity", "__rm__", "text", "__rm__");

        assertThat(basket.value("line")).isEqualTo(Live.map("price", 2.0, "quantity", 0, "note", null));
        assertThat(basket.errors()).isEqualTo("{}");
        assertThat(basket.value("text")).isEqualTo("__rm__");
    }

    @Test
    void aWholeValueMayRepeatALockedNumberAsJavaScriptWritesIt() {
        Live basket = visitor.open("/c/basket");

        assertThat(basket.set("line", Map.of("price", 2, "quantity", 3, "note", ""))
                        .value("line"))
                .isEqualTo(Map.of("price", 2.0, "quantity", 3, "note", ""));
        assertThat(basket.trySet("line", Map.of("price", 1, "quantity", 3)).statusCode())
                .isEqualTo(403);
    }

    @Test
    void aWholeValueFollowsThePathsBeneathIt() {
        assertThat(visitor.open("/c/basket")
                        .set("sizes.0", "9", "sizes.1", "__rm__", "sizes", List.of("9"))
                        .value("sizes"))
                .isEqualTo(List.of(9));
    }
}
