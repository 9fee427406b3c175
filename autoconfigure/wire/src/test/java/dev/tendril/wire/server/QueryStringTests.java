package dev.tendril.wire.server;

import static dev.tendril.wire.testing.Live.map;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.QueryString;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryStringTests {

    private final Visitor visitor = App.shared().visitor();

    record Price(Integer min, Integer max) {}

    @Wire(inline = "<div>[[${search}]]</div>")
    static class Finder extends WireComponent {
        @QueryString("q")
        public String search = "";

        @QueryString(history = true, always = true)
        public int page = 1;

        @QueryString
        public List<String> tags = List.of("new");

        @QueryString
        public Price price = new Price(null, null);

        public String unbound = "";
    }

    @Wire(inline = "<div><wire:component name=\"finder\" th:if=\"${open}\"/></div>")
    static class Drawer extends WireComponent {
        public boolean open;
    }

    @Test
    void propertiesStartFromTheQueryAndTextStaysText() {
        Live finder =
                visitor.open("/c/finder?q=13E7&page=3&tags%5B0%5D=007&tags%5B1%5D=true&price%5Bmin%5D=5&unbound=x");

        assertThat(Stream.of("search", "page", "tags", "price", "unbound").map(finder::value))
                .containsExactly("13E7", 3, List.of("007", "true"), map("min", 5, "max", null), "");
        assertThat(finder.effects().at("/url/search"))
                .hasToString("{\"as\":\"q\",\"use\":\"replace\",\"alwaysShow\":false,\"except\":\"\"}");
        assertThat(finder.effects().at("/url/page"))
                .hasToString("{\"as\":\"page\",\"use\":\"push\",\"alwaysShow\":true,\"except\":1}");
        assertThat(finder.refresh().effects().has("url")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tags=a&tags=b|[a, b]",
                "tags%5B%5D=a&tags%5B%5D=b|[a, b]",
                "tags=|[]",
                "tags%5B999999%5D=a|[new]",
                "tags%5Bx%5D=a|[new]"
            })
    void listsMayBeWrittenInTheUsualWays(String query, String expected) {
        assertThat(visitor.open("/c/finder?" + query).value("tags")).hasToString(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"page=abc", "page=", "page=99999999999", "page%5B0%5D=2", "price=3", "price%5Bclass%5D=1"})
    void valueThatDoesNotFitIsIgnored(String query) {
        Live finder = visitor.open("/c/finder?" + query);

        assertThat(finder.value("page")).isEqualTo(1);
        assertThat(finder.errors()).isEqualTo("{}");
    }

    @Test
    void componentThatAppearsLaterReadsThePagesQuery() {
        Live drawer = visitor.open("/c/drawer");
        visitor.header("Referer", "http://127.0.0.1/shop/c/drawer?q=bl%C3%A5+b%C3%A6r&x=%");

        assertThat(visitor.components(drawer.set("open", true).html()).get(0).value("search"))
                .isEqualTo("blå bær");
    }
}
