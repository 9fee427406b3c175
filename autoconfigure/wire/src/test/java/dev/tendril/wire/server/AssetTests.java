package dev.tendril.wire.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.web.error.NotFoundException;
import dev.tendril.wire.OnMount;
import dev.tendril.wire.Wire;
import dev.tendril.wire.WireComponent;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Live;
import dev.tendril.wire.testing.Visitor;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import tools.jackson.databind.JsonNode;

class AssetTests {

    private final App app = App.shared();
    private final Visitor visitor = app.visitor();

    @Wire(inline = """
            <div>
              <wire:script th:if="${late}"><script>late()</script></wire:script>
              <wire:component th:if="${late}" name="chart"/>
            </div>
            <wire:assets><link rel="stylesheet" th:href="@{/chart.css}"></wire:assets>
            <wire:script><script th:inline="javascript">draw([[${late}]])</script></wire:script>
            """)
    static class Board extends WireComponent {
        public boolean late;
    }

    @Wire(inline = "<p><wire:assets><script src=\"/chart.js\"></script></wire:assets></p>")
    static class Chart extends WireComponent {}

    @Controller
    static class Streams {
        final CountDownLatch seen = new CountDownLatch(1);

        @GetMapping("/stream")
        void stream(HttpServletResponse response) throws IOException, InterruptedException {
            response.setContentType("text/html");
            response.getWriter().println("<html><body>first");
            response.getWriter().flush();
            response.getWriter().println(seen.await(30, TimeUnit.SECONDS) ? "second" : "held back");
        }
    }

    @Test
    void pageWithComponentsGetsTheClientOnce() {
        HttpResponse<String> page = visitor.get("/t/two?start=1");

        assertThat(page.body())
                .containsOnlyOnce("<style>")
                .containsOnlyOnce("<script")
                .containsPattern("\\[wire\\\\:cloak].*</style></head>")
                .containsPattern(
                        "<script src=\"/shop/wire/client.js\\?v=\\w+\" data-csrf=\"[\\w.]+\" data-update-uri=\"/shop/wire/update\" data-store=\"[\\w-]+\" data-timeout=\"10000\" data-navigate-once></script></body>");
        assertThat(page.headers().firstValue("Cache-Control")).hasValue("no-store");
        assertThat(page.headers().firstValue("Set-Cookie").orElseThrow())
                .contains("TENDRIL_WIRE=", "Path=/shop", "HttpOnly", "SameSite=Lax");
    }

    @Test
    void pageWithoutComponentsIsLeftAlone() {
        HttpResponse<String> page = visitor.get("/t/plain");

        assertThat(page.body()).contains("Nothing live").doesNotContain("<script", "<style");
        assertThat(page.headers().map()).doesNotContainKeys("set-cookie", "cache-control");
    }

    @Test
    void assetsMayBePlacedByHand() {
        assertThat(visitor.get("/t/by-hand?nonce=n1").body())
                .containsOnlyOnce("<style")
                .containsOnlyOnce("<script")
                .containsSubsequence(
                        "<style nonce=\"n1\">", "data-navigate-once nonce=\"n1\" defer=\"true\"></script>", "<title>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/t/long?lines=2000", "/t/long?lines=50000", "/t/bare", "/body"})
    void componentWorksWhateverTheShapeOfItsPage(String path) {
        Live counter = visitor.open(path);

        assertThat(counter.html()).containsOnlyOnce("<style>").containsOnlyOnce("data-csrf");
        assertThat(counter.call("increment").html()).contains("wire:click");
    }

    @Test
    void pageFromAResponseBodyKeepsItsTextAndItsEnd() {
        assertThat(visitor.get("/body").body()).contains("Blåbær", ">7<").endsWith("</script></body></html>");
    }

    @Test
    void flushedPageStillStreams() {
        Iterator<String> lines = visitor.send(
                        HttpRequest.newBuilder(URI.create(app.url() + "/stream")), HttpResponse.BodyHandlers.ofLines())
                .body()
                .iterator();

        assertThat(lines.next()).endsWith("first");
        app.context().getBean(Streams.class).seen.countDown();
        assertThat(lines.next()).isEqualTo("second");
    }

    @Test
    void failureWhileMountingReplacesTheWholePage() {
        HttpResponse<String> page = visitor.get("/t/long?lines=2000&component=missing-post");

        assertThat(page.statusCode()).isEqualTo(404);
        assertThat(page.body()).doesNotContain("filler");
    }

    @Wire(inline = "<div></div>")
    static class MissingPost extends WireComponent {
        @OnMount
        void load() {
            throw new NotFoundException("No such post");
        }
    }

    @Test
    void clientIsVersionedCacheableAndCompressed() throws IOException {
        URI script = URI.create(app.url())
                .resolve(Visitor.attributes(visitor.get("/c/counter").body(), "src")
                        .get(0));
        HttpResponse<byte[]> plain = fetch(HttpRequest.newBuilder(script).header("Accept-Encoding", "gzip;q=0"));
        HttpResponse<byte[]> gzipped = fetch(HttpRequest.newBuilder(script).header("Accept-Encoding", "gzip, br"));

        assertThat(new GZIPInputStream(new java.io.ByteArrayInputStream(gzipped.body())).readAllBytes())
                .isEqualTo(plain.body());
        assertThat(gzipped.body().length).as("the gzipped client, with Alpine").isBetween(10_000, 38_000);
        assertThat(gzipped.headers().map())
                .containsEntry("cache-control", List.of("public, max-age=31536000, immutable"))
                .containsEntry("content-encoding", List.of("gzip"))
                .containsEntry("vary", List.of("Accept-Encoding"));
        String tag = plain.headers().firstValue("ETag").orElseThrow();
        assertThat(fetch(HttpRequest.newBuilder(script).header("If-None-Match", tag))
                        .statusCode())
                .isEqualTo(304);
        assertThat(visitor.get("/wire/client.js?v=other").headers().firstValue("Cache-Control"))
                .hasValue("no-cache");
    }

    @Test
    void thePartForNavigationIsSmallAndOnlyForItsOwnClient() throws IOException {
        URI script = URI.create(app.url())
                .resolve(Visitor.attributes(visitor.get("/c/counter").body(), "src")
                                .get(0) + "&part=navigate");

        HttpResponse<byte[]> part = fetch(HttpRequest.newBuilder(script).header("Accept-Encoding", "gzip"));

        assertThat(part.body().length).isBetween(1_000, 4_000);
        assertThat(visitor.get("/wire/client.js?v=other&part=navigate").statusCode())
                .isEqualTo(404);
    }

    @Test
    void scriptBlocksAreSentOnceAndAssetBlocksGoToTheHead() {
        Live board = visitor.open("/c/board");

        assertThat(board.html())
                .contains("<link rel=\"stylesheet\" href=\"/shop/chart.css\"></head>")
                .doesNotContain("<wire:");
        assertThat(board.memo().get("assets")).hasSize(1);
        assertThat(board.effects().get("scripts").values())
                .map(JsonNode::asString)
                .containsExactly("<script>draw(false)</script>");

        JsonNode reply = Visitor.JSON.readTree(board.trySet("late", true).body());

        assertThat(reply.at("/components/0/effects/scripts").values())
                .map(JsonNode::asString)
                .containsExactly("<script>late()</script>");
        assertThat(reply.get("assets").values())
                .map(JsonNode::asString)
                .containsExactly("<script src=\"/chart.js\"></script>");
        assertThat(board.set("late", true).refresh().effects().has("scripts")).isFalse();
    }

    private HttpResponse<byte[]> fetch(HttpRequest.Builder request) {
        return visitor.send(request, HttpResponse.BodyHandlers.ofByteArray());
    }
}
