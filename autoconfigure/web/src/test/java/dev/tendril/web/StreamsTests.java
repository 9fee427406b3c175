package dev.tendril.web;

import static dev.tendril.web.SharedApp.APP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tendril.web.RunningApp.Reply;
import dev.tendril.web.error.ConflictException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.ResponseEntity;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

class StreamsTests {

    private static final Set<String> CLOSED = ConcurrentHashMap.newKeySet();
    private static final BlockingQueue<String> QUEUE = new LinkedBlockingQueue<>();

    @BeforeEach
    void forget() {
        CLOSED.clear();
    }

    @Test
    void csvQuotesCellsAndNeutralisesFormulas() {
        Reply reply = APP.get("/app/cells.csv");
        assertThat(reply.header("Content-Type")).isEqualTo("text/csv;charset=UTF-8");
        assertThat(reply.header("Content-Disposition")).isEqualTo("attachment; filename=\"cells.csv\"");
        assertThat(reply.body().split("\r\n"))
                .containsExactly(
                        "'=head,n",
                        "'=1+1,-5",
                        "'+1,-5",
                        "'-1,-5",
                        "'@SUM(A1),-5",
                        "\"'\tx\",-5",
                        "' =1,-5",
                        "'＝1,-5",
                        "\"a;'=1\",-5",
                        "\"a,\"\"b\"\"\nc\",-5",
                        "é a-b,-5",
                        ",-5");
    }

    @Test
    void csvTakesItsColumnsFromBeans() {
        assertThat(APP.get("/app/beans.csv").body())
                .isEqualTo("\uFEFFname,price,day\r\n,-1.50,\r\n'=x,100,2030-01-02\r\n");
    }

    @Test
    void ndjsonSendsEachItemAsItComes() throws IOException {
        try (Socket client = APP.open("/app/queue.ndjson")) {
            QUEUE.add("first\nline");
            readUntil(client, "{\"text\":\"first\\nline\"}\n");
            QUEUE.add("end");
            readUntil(client, "\r\n0\r\n\r\n");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "ndjson", "bytes", "writer"})
    void anEndlessSourceIsStreamedAndThenClosedWhenTheClientLeaves(String kind) throws IOException {
        try (Socket client = APP.open("/app/endless/" + kind)) {
            assertThat(client.getInputStream().readNBytes(300_000)).hasSize(300_000);
            assertThat(CLOSED).isEmpty();
        }
        awaitClosed(kind);
    }

    @Test
    void aSourceThatIsNeverWrittenIsClosedToo() {
        assertThat(APP.get("/app/endless/csv", "If-None-Match", "\"v1\"").status())
                .isEqualTo(304);
        awaitClosed("csv");
        assertThat(APP.send("HEAD", "/app/endless/ndjson", "").status()).isEqualTo(200);
        awaitClosed("ndjson");
    }

    @Test
    void aFailureBeforeTheFirstBytesIsAnOrdinaryError() {
        Reply reply = APP.get("/app/failing?after=3");
        assertThat(reply.status()).isEqualTo(409);
        assertThat(reply.header("Content-Disposition")).isEmpty();
        assertThat(reply.at("/code")).isEqualTo("conflict");
    }

    @Test
    void aFailureMidwayCutsTheConnectionAndAddsNothing() throws IOException {
        assertThatThrownBy(() -> APP.get("/app/failing?after=50000")).isInstanceOf(UncheckedIOException.class);
        try (Socket client = APP.open("/app/failing?after=50000")) {
            assertThat(new String(client.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 200")
                    .doesNotContain("{", "Changed");
        }
    }

    @Test
    void eventsKeepTheirLinesAndCannotForgeFields() {
        Reply reply = APP.get("/app/events/finite");
        assertThat(reply.header("Content-Type")).startsWith("text/event-stream");
        assertThat(reply.body().replaceAll("(?m)^:\n\n", ""))
                .isEqualTo("data: é\ndata:  two\ndata: \ndata: event: forged\n\n"
                        + ": a\n: data: b\nid: 1\nevent: post\nretry: 2000\ndata: {\"n\":1}\n\n");
        awaitClosed("finite");
    }

    @ParameterizedTest
    @ValueSource(strings = {"push", "pull"})
    void anIdleEventStreamBeatsAndIsClosedWhenTheClientLeaves(String kind) throws IOException {
        try (Socket client = APP.open("/app/events/" + kind)) {
            readUntil(client, "data: hello\n\n");
            for (int beat = 0; beat < 3; beat++) {
                readUntil(client, "\n:\n\n");
            }
            assertThat(CLOSED).isEmpty();
        }
        awaitClosed(kind);
        if (kind.equals("pull")) {
            awaitClosed("interrupted");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"completed", "abandoned"})
    void aSubscriptionIsClosedHoweverEarlyItsStreamEnds(String kind) {
        assertThat(APP.get("/app/events/" + kind).status()).isEqualTo(kind.equals("completed") ? 200 : 409);
        awaitClosed(kind);
    }

    @Test
    void aFailingEventSourceCutsTheStream() {
        assertThatThrownBy(() -> APP.get("/app/events/failing")).isInstanceOf(UncheckedIOException.class);
        awaitClosed("failing");
    }

    @Test
    void openStreamsAreLimitedAndEndWhenTheAppStops() throws IOException {
        RunningApp small =
                RunningApp.start(Handlers.class, "tendril.web.events.max-streams=1", "server.shutdown=graceful");
        try (Socket client = small.open("/events/push")) {
            try (small) {
                readUntil(client, "data: hello");
                assertThat(small.get("/events/finite").status()).isEqualTo(503);
            }
            readUntil(client, "\r\n0\r\n\r\n");
        }
        awaitClosed("push");
        awaitClosed("finite");
    }

    private static void awaitClosed(String name) {
        await().pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(60))
                .until(() -> CLOSED.contains(name));
    }

    private static void readUntil(Socket client, String text) throws IOException {
        StringBuilder read = new StringBuilder();
        while (read.indexOf(text) < 0) {
            int next = client.getInputStream().read();
            assertThat(next).as("the reply ended after: %s", read).isNotNegative();
            read.append((char) next);
        }
    }

    record Product(String name, BigDecimal price, LocalDate day) {}

    @RestController
    static class Handlers {

        @GetMapping("/cells.csv")
        ResponseEntity<StreamedBody> cells() {
            Stream<String> cells =
                    Stream.of("=1+1", "+1", "-1", "@SUM(A1)", "\tx", " =1", "＝1", "a;=1", "a,\"b\"\nc", "é a-b", null);
            return Responses.ok()
                    .attachment("cells.csv")
                    .csv(List.of("=head", "n"), cells, cell -> Arrays.asList(cell, -5));
        }

        @GetMapping("/beans.csv")
        ResponseEntity<StreamedBody> beans() {
            return Responses.ok()
                    .byteOrderMark()
                    .csv(Stream.of(
                            new Product(null, new BigDecimal("-1.50"), null),
                            new Product("=x", new BigDecimal("1E+2"), LocalDate.of(2030, 1, 2))));
        }

        @GetMapping("/queue.ndjson")
        ResponseEntity<StreamedBody> queue() {
            return Responses.ok()
                    .ndjson(Stream.generate(() -> take(QUEUE))
                            .takeWhile(text -> !text.equals("end"))
                            .map(text -> Map.of("text", text)));
        }

        @GetMapping("/endless/{kind}")
        ResponseEntity<?> endless(@PathVariable String kind) {
            Stream<Map<String, Long>> rows = Stream.of(1)
                    .flatMap(one -> Stream.iterate(0L, n -> n + 1))
                    .map(n -> Map.of("n", n))
                    .onClose(() -> CLOSED.add(kind));
            InputStream zeros = new InputStream() {
                @Override
                public int read() {
                    return 0;
                }

                @Override
                public void close() {
                    CLOSED.add(kind);
                }
            };
            ResponseBuilder ok = Responses.ok().etag("v1");
            return switch (kind) {
                case "csv" -> ok.csv(rows);
                case "ndjson" -> ok.ndjson(rows);
                case "bytes" -> ok.stream(zeros);
                default ->
                    ok.stream(out -> {
                        try (zeros) {
                            zeros.transferTo(out);
                        }
                    });
            };
        }

        @GetMapping("/failing")
        ResponseEntity<StreamedBody> failing(@RequestParam int after) {
            return Responses.ok().attachment("a.csv").csv(List.of("n"), failAfter(after), List::of);
        }

        @GetMapping("/events/{kind}")
        ResponseEntity<SseEmitter> events(@PathVariable String kind) {
            Runnable close = () -> CLOSED.add(kind);
            Stream<?> source = switch (kind) {
                case "finite" ->
                    Stream.of(
                            "é\r\n two\r\revent: forged",
                            ServerSentEvent.builder(Map.of("n", 1))
                                    .id("1")
                                    .event("post")
                                    .comment("a\ndata: b")
                                    .retry(Duration.ofSeconds(2))
                                    .build());
                case "pull" ->
                    Stream.concat(Stream.of("hello"), Stream.generate(() -> take(new LinkedBlockingQueue<>())));
                case "failing" -> failAfter(3);
                default -> null;
            };
            if (source != null) {
                return Responses.ok().events(source.onClose(close));
            }
            ResponseEntity<SseEmitter> pushed = Responses.ok().events(sink -> {
                sink.send("hello");
                if (kind.equals("completed")) {
                    sink.complete();
                }
                return close::run;
            });
            if (kind.equals("abandoned")) {
                throw new ConflictException("Changed.");
            }
            return pushed;
        }

        private static Stream<Integer> failAfter(int count) {
            return Stream.iterate(0, n -> {
                if (n == count) {
                    throw new ConflictException("Changed.");
                }
                return n + 1;
            });
        }

        private static String take(BlockingQueue<String> queue) {
            try {
                return queue.take();
            } catch (InterruptedException ex) {
                CLOSED.add("interrupted");
                throw new IllegalStateException(ex);
            }
        }
    }
}
