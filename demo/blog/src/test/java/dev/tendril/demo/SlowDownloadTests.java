package dev.tendril.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.Rival;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The export is a stream with a relation, on a pool of ten. */
class SlowDownloadTests {

    @Test
    void downloadsNeverStopTheRestOfTheBlog() throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try (RunningBlog blog = new RunningBlog(Engine.POSTGRESQL, "", "tendril.sql.streams.stall-timeout=12s")) {
            assertThat(Rival.together(
                            20, i -> blog.get("/api/posts.csv").body().lines().count()))
                    .containsOnly(1001L);

            // About 20 MB, which is more than the sockets' buffers take.
            blog.db()
                    .execute(
                            "insert into posts (author_id, title, body, created_at) select 1, repeat('x', 400), '', now() from generate_series(1, 50000)");
            URI export = URI.create(blog.url("/api/posts.csv"));
            for (int i = 0; i < 6; i++) {
                Socket client = new Socket();
                stalled.add(client);
                client.setReceiveBufferSize(1024);
                client.connect(new InetSocketAddress(export.getHost(), export.getPort()));
                client.getOutputStream()
                        .write("GET /api/posts.csv HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n"
                                .getBytes(StandardCharsets.US_ASCII));
                assertThat(new String(client.getInputStream().readNBytes(12), StandardCharsets.US_ASCII))
                        .isEqualTo("HTTP/1.1 200");
            }

            assertThat(blog.get("/api/posts").statusCode()).isEqualTo(200);
            assertThat(blog.get("/api/posts.csv").statusCode()).isEqualTo(503);
            assertThat(IntStream.range(0, 8)
                            .map(tries -> blog.get("/api/posts.csv").statusCode())
                            .anyMatch(status -> status == 200))
                    .as("once the stalled are cut")
                    .isTrue();
            for (Socket client : stalled) {
                client.close();
            }
        }
    }
}
