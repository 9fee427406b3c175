package dev.tendril.wire.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.wire.Action;
import dev.tendril.wire.OnMount;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import java.net.http.HttpResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.http.MediaType;
import tools.jackson.databind.JsonNode;

/** Streams, downloads and redirects that navigate, over HTTP. */
class StreamingTests {

    private final Live writer = App.shared().visitor().open("/c/writer");

    @Wire(inline = "<div wire:stream=\"log\"></div>")
    static class Writer extends WireComponent {

        @OnMount
        void mount(Boolean eager) {
            stream("log", "too early");
            if (eager != null) {
                save("a.txt", 1);
            }
        }

        @Action
        public void write(String text, boolean html) {
            if (html) {
                streamHtml("log", text, true);
            } else {
                stream("log", text);
            }
        }

        @Action
        public void leave(boolean flashFirst) {
            if (flashFirst) {
                flash("status", "Done");
            }
            stream("log", "x");
            flash("more", "Late");
            navigate("/t/flash");
        }

        @Action
        public void save(String name, int size) {
            download(name, new byte[size]);
        }

        @Action
        public void typed() {
            download("a", new ByteArrayResource(new byte[] {-1}), MediaType.IMAGE_PNG);
        }

        @Action
        public void go(String url) {
            navigate(url);
        }
    }

    @Test
    void framesComeAheadOfTheReplyInAscii() {
        HttpResponse<String> response = writer.tryCall("write", "<b>å\n", false);
        String[] parts = response.body().split("(?<=,\"endStream\":true})");

        assertThat(response.headers().firstValue("X-Livewire-Stream")).isPresent();
        assertThat(response.body()).matches("[ -~]+");
        assertThat(parts[0]).startsWith("{\"stream\":true,\"body\":{");
        assertThat(Visitor.JSON.readTree(parts[0]).get("body"))
                .isEqualTo(
                        Visitor.JSON.valueToTree(Map.of("name", "log", "content", "&lt;b&gt;å\n", "replace", false)));
        assertThat(Visitor.JSON
                        .readTree(parts[1])
                        .at("/components/0/effects/html")
                        .asString())
                .startsWith("<div");
    }

    @Test
    void markupIsStreamedOnlyWhenAskedFor() {
        assertThat(writer.tryCall("write", "<b>", true).body()).contains("\"content\":\"<b>\"", "\"replace\":true");
        assertThat(writer.html()).doesNotContain("too early");
    }

    @Test
    void aFlashThatIsSetBeforeTheStreamOutlivesIt() {
        assertThat(writer.tryCall("leave", true).body()).contains("\"redirect\":\"/shop/t/flash\"");
        assertThat(writer.visitor().get("/t/flash").body()).contains("Done");
    }

    @Test
    void aDownloadHasASafeNameAndAType() {
        assertThat(writer.call("save", "../a\r\n.csv", 3).effects().get("download"))
                .isEqualTo(Visitor.JSON.valueToTree(
                        Map.of("name", "a.csv", "content", "AAAA", "contentType", "text/csv")));
        assertThat(writer.call("typed").effects().get("download").toString()).contains("image/png", "/w==");
    }

    @Test
    void aDownloadThatCannotWorkIsAMistake() {
        assertThat(writer.tryCall("save", "a", (25 << 20) + 1).body()).contains("'writer'", "max-download-size");
        assertThat(writer.visitor().get("/c/writer?p.eager=true").body()).contains("as it is mounted");
    }

    @Test
    void navigatingIsARedirectWithAFlag() {
        JsonNode effects = writer.call("go", "/c/counter").effects();

        assertThat(effects.get("redirect").asString()).isEqualTo("/shop/c/counter");
        assertThat(effects.get("redirectUsingNavigate").asBoolean()).isTrue();
        assertThat(writer.tryCall("go", "javascript:alert(1)").statusCode()).isEqualTo(500);
    }
}
