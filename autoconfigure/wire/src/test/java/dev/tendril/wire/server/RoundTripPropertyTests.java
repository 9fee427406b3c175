package dev.tendril.wire.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Action;
import dev.tendril.wire.Locked;
import dev.tendril.wire.OnMount;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.math.BigDecimal;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Seeded properties of snapshots and update paths, over HTTP. */
class RoundTripPropertyTests {

    private static final String SEED = "20261220";

    record Row(String text, long id, BigDecimal price, double ratio, List<String> tags, Map<String, Long> counts) {}

    /** Hands rows to a component, and takes them back, with no JSON of the test's own in between. */
    @org.springframework.stereotype.Component
    static class Shelf {
        volatile List<Row> rows = List.of();
    }

    @Wire(inline = "<ul><li th:each=\"row : ${rows}\" th:title=\"${row.text}\">[[${row.text}]]</li></ul>")
    static class Carrier extends WireComponent {
        public List<Row> rows;
        public Map<String, List<String>> groups = Map.of();

        @Locked
        public List<String> fixed = List.of("kept");

        private final Shelf shelf;

        Carrier(Shelf shelf) {
            this.shelf = shelf;
        }

        @OnMount
        void load() {
            rows = shelf.rows;
        }

        @Action
        public void store() {
            shelf.rows = rows;
        }
    }

    private final Shelf shelf = App.shared().context().getBean(Shelf.class);
    private final Visitor visitor = App.shared().visitor();

    @Property(seed = SEED, tries = 100)
    void stateSurvivesTheSnapshot(@ForAll("rows") List<Row> rows) {
        shelf.rows = rows;
        Live carrier = visitor.open("/c/carrier").refresh();
        shelf.rows = null;

        carrier.call("store");

        assertThat(shelf.rows).isEqualTo(rows).as("with its maps in order").hasToString(rows.toString());
    }

    @Property(seed = SEED, tries = 100)
    void theClientsDifferenceTurnsOneStateIntoAnother(
            @ForAll("groups") Map<String, List<String>> before, @ForAll("groups") Map<String, List<String>> after) {
        shelf.rows = List.of();
        Map<String, Object> updates = new LinkedHashMap<>();
        after.forEach((key, items) -> {
            List<String> old = before.get(key);
            if (old == null) {
                updates.put("groups." + key, items);
                return;
            }
            for (int i = 0; i < Math.max(old.size(), items.size()); i++) {
                updates.put("groups." + key + "." + i, i < items.size() ? items.get(i) : "__rm__");
            }
        });
        before.keySet().stream()
                .filter(key -> !after.containsKey(key))
                .forEach(key -> updates.put("groups." + key, "__rm__"));

        Live carrier = visitor.open("/c/carrier").set("groups", before).send(updates, List.of());

        assertThat(carrier.value("groups")).isEqualTo(after);
    }

    @Property(seed = SEED, tries = 300)
    void anyPathIsAppliedOrRefusedAndLeavesAWorkingComponent(
            @ForAll("paths") String path, @ForAll("values") Object value) {
        shelf.rows = List.of(new Row("a", 1, BigDecimal.ONE, 1, List.of("t"), Map.of("k", 1L)));
        Live carrier = visitor.open("/c/carrier");
        // The template reads each row, so the rows themselves stay.
        net.jqwik.api.Assume.that(!path.matches("rows(\\.\\d+)?|rows\\.[1-9].*"));

        HttpResponse<String> response = carrier.trySet(path, value);

        assertThat(response.statusCode()).as(response.body()).isIn(200, 400, 403);
        if (response.statusCode() == 200) {
            assertThat(carrier.set(path, value).refresh().value("fixed")).isEqualTo(List.of("kept"));
        }
    }

    @net.jqwik.api.Example
    void halfASurrogatePairInAMapKeyIsReplaced() {
        shelf.rows = List.of(new Row("", 1, BigDecimal.ONE, 1, List.of(), Map.of("😀\ud83d", 1L)));

        visitor.open("/c/carrier").call("store");

        assertThat(shelf.rows.get(0).counts()).containsOnlyKeys("😀\uFFFD");
    }

    @Provide
    Arbitrary<List<Row>> rows() {
        Arbitrary<BigDecimal> prices = Combinators.combine(
                        Arbitraries.bigIntegers(), Arbitraries.integers().between(-5, 20))
                .as(BigDecimal::new);
        Arbitrary<Double> ratios = Arbitraries.oneOf(
                Arbitraries.longs().map(Double::longBitsToDouble),
                Arbitraries.of(-0.0, 1.0, 1.2345678E7, Double.NaN, Double.MAX_VALUE));
        return Combinators.combine(
                        text(),
                        Arbitraries.longs(),
                        prices,
                        ratios,
                        text().injectNull(0.2).list().ofMaxSize(3),
                        Arbitraries.maps(
                                        text().filter(StandardCharsets.UTF_8.newEncoder()::canEncode),
                                        Arbitraries.longs())
                                .ofMaxSize(4))
                .as(Row::new)
                .list()
                .ofMaxSize(3);
    }

    @Provide
    Arbitrary<Map<String, List<String>>> groups() {
        return Arbitraries.maps(
                        Arbitraries.of("a", "s", "0", "x y", "ø"),
                        text().filter(text -> !text.equals("__rm__")).list().ofMaxSize(5))
                .ofMaxSize(4);
    }

    @Provide
    Arbitrary<String> paths() {
        Arbitrary<String> rest = Arbitraries.of(
                "0",
                "1",
                "7",
                "-1",
                "2147483647",
                "text",
                "id",
                "price",
                "tags",
                "counts",
                "k",
                "",
                "class",
                "__proto__");
        return Combinators.combine(
                        Arbitraries.of("rows.0", "rows.0", "groups", "fixed", "shelf"),
                        rest.list().ofMaxSize(3))
                .as((start, keys) ->
                        Stream.concat(Stream.of(start), keys.stream()).collect(Collectors.joining(".")));
    }

    @Provide
    Arbitrary<Object> values() {
        return Arbitraries.<Object>of(
                        "",
                        "x",
                        "__rm__",
                        1,
                        -1.5,
                        true,
                        "1e400",
                        List.of(),
                        List.of("a", List.of()),
                        List.of("a", Map.of("s", "arr")),
                        Map.of("0", "a"),
                        Map.of("k", "x"))
                .injectNull(0.1);
    }

    private static Arbitrary<String> text() {
        return Arbitraries.oneOf(
                Arbitraries.strings().withCharRange('\0', '\uFFFF').ofMaxLength(12),
                Arbitraries.of(
                        "s",
                        "2",
                        "10",
                        "__rm__",
                        "__proto__",
                        "😀",
                        "\ud83d",
                        "\"'<&>\\",
                        "&quot;",
                        "\r\n",
                        "[[${7*7}]]",
                        ",\"checksum\":\""));
    }
}
