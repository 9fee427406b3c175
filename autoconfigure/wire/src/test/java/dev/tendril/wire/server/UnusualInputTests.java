package dev.tendril.wire.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Action;
import dev.tendril.wire.QueryString;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Nulls, ticks, times, orders and links as browsers really send them. */
class UnusualInputTests {

    private final Visitor visitor = App.shared().visitor();
    private final Live form = visitor.open("/c/odd-form");

    record Price(Integer min, Integer max) {}

    record Label(@NonNull String text, @NonNull List<String> notes) {}

    @Wire(
            inline =
                    "<div th:text=\"${items.size() + title.length() + name.length() + day.year + label.text.length()}\"></div>")
    static class OddForm extends WireComponent {
        public List<String> items = List.of("a");
        public String title = "";
        public @NonNull String name = "Ann";
        public @NonNull LocalDate day = LocalDate.of(2030, 1, 1);
        public @NonNull Label label = new Label("x", List.of());
        public @Nullable List<String> optional = List.of();
        public List<String> ticks;
        public Map<String, Integer> ranks = new TreeMap<>(Map.of("a", 1, "b", 2));
        public Instant at;
        public OffsetDateTime local;
        public LocalTime time;

        @QueryString
        public Price price = new Price(0, 100);

        @Action
        public Set<String> changed() {
            return changedProperties();
        }
    }

    @Test
    void nullEmptiesAListOrTextThatCannotBeNull() {
        Live after = form.set("items", null, "title", null, "name", null, "optional", null, "label", Map.of());

        assertThat(Stream.of("items", "title", "name", "optional", "label").map(after::value))
                .containsExactly(List.of(), "", "", null, Map.of("text", "", "notes", List.of()));
        assertThat(form.set("label.text", "__rm__").value("label")).isEqualTo(after.value("label"));
    }

    @Test
    void otherValuesThatCannotBeNullAreKept() {
        assertThat(form.set("day", "").errors()).isEqualTo("{\"day\":[\"must be a date\"]}");
        assertThat(form.trySet("label", null).statusCode()).isEqualTo(400);
    }

    @Test
    void aTickOnANullListIsAFieldErrorThatAListCures() {
        Live ticked = form.set("ticks", true);

        assertThat(ticked.errors()).isEqualTo("{\"ticks\":[\"must be a list\"]}");
        assertThat(ticked.refresh().set("ticks", List.of("red")).value("ticks")).isEqualTo(List.of("red"));
    }

    @Test
    void aMapKeepsTheOrderThatItIsSentIn() {
        Live after = form.send(Map.of("ranks", Live.map("b", 2, "a", 1)), List.of(Live.action("changed")));

        assertThat(after.refresh().value("ranks")).hasToString("{b=2, a=1}");
        assertThat(after.returned()).isEqualTo(List.of("ranks"));
    }

    @ParameterizedTest
    @CsvSource({
        "at, 2030-01-02T03:04Z, 2030-01-02T03:04:00Z",
        "at, 2030-01-02T03:04:05.123456Z, 2030-01-02T03:04:05.123456Z",
        "at, 2030-01-02T03:04+01:00, 2030-01-02T02:04:00Z",
        "local, 2030-01-02T03:04:05.120+01:00, 2030-01-02T03:04:05.120+01:00",
        "time, 03:04:05.123456, 03:04:05.123456"
    })
    void timesMayHaveAnyPrecision(String property, String sent, String kept) {
        Live after = form.set(property, sent);

        assertThat(after.errors()).isEqualTo("{}");
        assertThat(after.value(property)).isEqualTo(kept);
    }

    @Test
    void aLinkThatNamesOneMemberLeavesTheOthers() {
        assertThat(visitor.open("/c/odd-form?price%5Bmin%5D=5").value("price")).isEqualTo(Map.of("min", 5, "max", 100));
        assertThat(visitor.open("/c/odd-form?price%5Bmax%5D=").value("price"))
                .isEqualTo(Live.map("min", 0, "max", null));
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aMisspeltMountParameterIsWarnedOfOnce(CapturedOutput output) {
        visitor.open("/c/odd-form?p.titel=a&p.name=b&p.lazy=true");
        visitor.open("/c/odd-form?p.titel=a");

        assertThat(output.getAll())
                .containsOnlyOnce("mount parameter")
                .contains("'odd-form'", "'titel'", "Did you mean 'title'?");
    }
}
