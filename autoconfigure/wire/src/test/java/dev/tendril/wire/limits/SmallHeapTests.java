package dev.tendril.wire.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.SmallHeapApp;
import dev.tendril.wire.Action;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small updates that ask for much, sent four at a time to an app with 256 MB of heap and the default limits. */
class SmallHeapTests {

    private static SmallHeapApp app;

    private Live hoard;

    @BeforeAll
    static void start() throws IOException {
        app = new SmallHeapApp(Main.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void open() throws IOException {
        hoard = new App(null, app.url()).visitor().open("/c/hoard");
    }

    private void assertRefused(List<?> entries, String setting) {
        assertThat(SmallHeapApp.atOnce(4, () -> {
                    HttpResponse<String> response = hoard.visitor().update(entries);
                    assertThat(response.body()).contains(setting);
                    return response.statusCode();
                }))
                .containsOnly(413);
    }

    @Test
    void downloadsCountTogether() {
        assertRefused(
                Collections.nCopies(4, hoard.entry(Map.of(), List.of(Live.action("export", 11 << 20)))),
                "max-download-size");
    }

    @Test
    void theLargestDownloadFits() {
        String body = hoard.tryCall("export", 25 << 20).body();
        int start = body.indexOf("\"content\":\"") + 11;

        assertThat(Base64.getDecoder().decode(body.substring(start, body.indexOf('"', start))).length)
                .isEqualTo(25 << 20);
    }

    @Test
    void aLongListIsRefusedByName() {
        List<?> entries = List.of(hoard.entry(Map.of("items", Collections.nCopies(190_000, "")), List.of()));

        assertRefused(entries, "max-values");
        assertThat(blamed(hoard.visitor().update(entries))).isEqualTo("[[0,\"items\"]]");
    }

    @Test
    void emptyObjectsCountAsWhatTheyBecome() {
        List<?> rows = Collections.nCopies(1800, Map.of());

        assertRefused(Collections.nCopies(50, hoard.entry(Map.of("rows", rows), List.of())), "max-values");
        assertRefused(
                List.of(hoard.entry(Map.of(), Collections.nCopies(50, Live.action("count", rows)))), "max-values");
    }

    @Test
    void markupIsCutShortAsItIsRendered() {
        List<?> entries = List.of(hoard.entry(Map.of("items", Collections.nCopies(90_000, "")), List.of()));

        assertRefused(entries, "max-reply-size");
        assertThat(blamed(hoard.visitor().update(entries))).isEqualTo("[[0,\"items\"]]");
        assertRefused(List.of(hoard.entry(Map.of("lines", Integer.MAX_VALUE), List.of())), "max-reply-size");
    }

    @Test
    void componentsCountTogether() {
        assertThat(hoard.trySet("lines", 100_000).statusCode()).isEqualTo(200);
        assertRefused(Collections.nCopies(200, hoard.entry(Map.of("lines", 100_000), List.of())), "max-reply-size");
    }

    @ParameterizedTest
    @ValueSource(strings = {"read", "announce"})
    void returnValuesAndEventsCountToo(String action) {
        assertRefused(
                List.of(hoard.entry(Map.of("text", "x".repeat(900_000)), Collections.nCopies(50, Live.action(action)))),
                "max-reply-size");
    }

    @Test
    void stateThatAnActionHasGrownIsNotRendered() {
        assertRefused(List.of(hoard.entry(Map.of(), List.of(Live.action("grow", 600_000)))), "max-request-size");
    }

    private static String blamed(HttpResponse<String> response) {
        return URLDecoder.decode(response.headers().firstValue("X-Wire-Refused").orElseThrow(), StandardCharsets.UTF_8);
    }

    record Row(int a, int b, int c, int d, int e, int f, int g, int h, int i, int j, int k, int l) {}

    @Wire(inline = """
            <div>
              <p th:each="item, at : ${items}"><input th:wire:model="|items.${at.index}|" class="a field of the usual width">
                <button th:wire:click="|grow(${at.index})|" title="Add some more after this one">Add ✚</button></p>
              <i th:each="line : ${#wire.component.numbers()}" th:text="${line}"></i>
            </div>""")
    public static class Hoard extends WireComponent {

        public List<String> items = List.of();
        public List<Row> rows = List.of();
        public String text = "";
        public int lines;

        public Iterator<Integer> numbers() {
            return IntStream.range(0, lines).iterator();
        }

        @Action
        public void export(int size) {
            download("all.bin", new byte[size]);
        }

        @Action
        public int count(List<Row> given) {
            return given.size();
        }

        @Action
        public String read() {
            return text;
        }

        @Action
        public void announce() {
            dispatch("said", Map.of("text", text));
        }

        @Action
        public void grow(int size) {
            items = Collections.nCopies(size, "");
        }
    }

    static final class Main {

        private Main() {}

        public static void main(String[] arguments) {
            App.start(List.of(Hoard.class), App.NO_SECURITY, "logging.level.org.springframework.boot.tomcat=info");
        }
    }
}
