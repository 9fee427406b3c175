package dev.tendril.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sample.SampleApplication;
import dev.tendril.sql.Db;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;

/** Runs an application as a process. The port that it is given is taken, so opening it would fail. */
class LaunchTests {

    @TempDir
    Path folder;

    @DatabaseTest(Engine.SQLITE)
    void commandsRunThroughTheApplicationAndStartNothing(ScratchDatabase database) throws Exception {
        Files.writeString(folder.resolve("t.json"), "{\"$num\": 1, \"sku\": \"\"}");
        assertThat(launch(database, 0, "secret")).matches("[\\w-]{64}");
        assertThat(launch(database, 2, "nonsense")).isEmpty();
        assertThat(launch(database, 0, "migrate", "up")).isEqualTo("Applied V1Notes");
        assertThat(launch(database, 1, "seed")).isEmpty();
        assertThat(folder.resolve("err")).content().contains("Seeding is not allowed");
        assertThat(launch(database, 0, "routes", "--tendril.sql.seeders.enabled=true"))
                .containsPattern("GET +/notes +throttle:5/1m +SampleApplication#notes");
        assertThat(launch(database, 0, "seed", "--tendril.sql.seeders.enabled=true"))
                .isEqualTo("Ran NoteSeeder");
        assertThat(Db.of(database.dataSource()).table("notes").count()).isEqualTo(3);
        assertThat(launch(database, 0, "mock", "t.json", "--format=csv")).isEqualTo("sku\r\nSKU1");
    }

    private String launch(ScratchDatabase database, int code, String... words) throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-XX:+UseSerialGC",
                    "-cp",
                    System.getProperty("java.class.path"),
                    SampleApplication.class.getName(),
                    "--server.address=127.0.0.1",
                    "--server.port=" + taken.getLocalPort(),
                    "--spring.datasource.url=" + database.url(),
                    "tendril"));
            command.addAll(List.of(words));
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(folder.resolve("out").toFile())
                    .redirectError(folder.resolve("err").toFile())
                    .start();
            try {
                assertThat(process.waitFor(120, TimeUnit.SECONDS)).isTrue();
            } finally {
                process.destroyForcibly();
            }
            String errors = Files.readString(folder.resolve("err"));
            assertThat(process.exitValue()).as(errors).isEqualTo(code);
            assertThat(errors).doesNotContain("the runner ran", "Exception");
            return Files.readString(folder.resolve("out")).strip();
        }
    }
}
