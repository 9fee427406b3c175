package dev.tendril.benchmarks.http;

import dev.tendril.benchmarks.Result;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import dev.tendril.web.Responses;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Set;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.ResponseEntity;
import org.springframework.util.Assert;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Streams a million rows over HTTP, in a JVM whose heap of 128 MB also holds the server and the client. Its bytes are those sent. */
public final class SmallHeap {

    private static final int ROWS = 1_000_000;

    @RestController
    @EnableAutoConfiguration(
            excludeName =
                    "org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration")
    static class Export {

        private final Db db;

        Export(Db db) {
            this.db = db;
        }

        @GetMapping("/rows.csv")
        ResponseEntity<?> rows() {
            return Responses.ok().csv(db.table("big").stream());
        }
    }

    private SmallHeap() {}

    public static List<Result> run() throws Exception {
        Assert.state(Runtime.getRuntime().maxMemory() <= 128 << 20, "The heap is larger than 128 MB.");
        try (ScratchDatabase database = Engine.POSTGRESQL.createDatabase()) {
            database.execute(
                    "create unlogged table big as select n as id, repeat(md5(n::text), 6) as body, now() as at from generate_series(1, "
                            + ROWS + ") n");
            try (ConfigurableApplicationContext app = App.start(
                    Export.class,
                    database,
                    Set.of("web", "validation", "sql", "mock"),
                    "tendril.mock.endpoint.enabled=true")) {
                return List.of(
                        download("csv-128m", app, "/rows.csv", ROWS + 1),
                        download("ndjson-128m", app, "/mock?$format=ndjson&name&email&sentence&$num=" + ROWS, ROWS));
            }
        }
    }

    private static Result download(String id, ConfigurableApplicationContext app, String path, int expectedLines)
            throws IOException {
        long start = System.nanoTime();
        long bytes = 0;
        int lines = 0;
        try (InputStream body =
                URI.create("http://127.0.0.1:" + App.port(app) + path).toURL().openStream()) {
            byte[] buffer = new byte[65_536];
            for (int read = body.read(buffer); read >= 0; read = body.read(buffer)) {
                bytes += read;
                for (int i = 0; i < read; i++) {
                    lines += buffer[i] == '\n' ? 1 : 0;
                }
            }
        }
        Assert.state(lines == expectedLines, id + " gave " + lines + " lines.");
        double[] time = {(double) (System.nanoTime() - start)};
        return Result.of(id, "tendril", time, time, bytes);
    }
}
