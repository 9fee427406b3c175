package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Parallel;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.auth.kit.TestClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the shop in a JVM that has virtual threads, whichever one runs the tests. */
class VirtualThreadTests {

    @Test
    void guardsWorkOnVirtualThreads(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        Path port = folder.resolve("port");
        Process server = new ProcessBuilder(
                        java().toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Server.class.getName(),
                        port.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Awaitility.await().atMost(Duration.ofMinutes(3)).until(() -> Files.exists(port) || !server.isAlive());
            assertThat(port).as(Files.readString(log)).exists();
            exercise(Files.readString(port));
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    private static void exercise(String base) {
        AtomicInteger turn = new AtomicInteger();
        List<Boolean> right = Parallel.run(20, () -> {
            boolean admin = turn.incrementAndGet() % 2 == 0;
            String area = admin ? "/api/admin" : "/api";
            Reply login = new Client(base)
                    .post(
                            area + "/auth/login",
                            (admin ? RunningApp.ADMIN : new Person(1, "first@example.com")).credentials());
            Client client = new Client(base).bearer(login.at("/access_token"));
            assertThat(client.get(area + "/who").body()).isEqualTo(admin ? "admins:1" : "users:1");
            assertThat(new Client(base).get("/open/who").body()).isEqualTo("guest");
            return admin
                    || (client.get("/api/thread").body().equals("users:1 true")
                            && client.get("/api/later").body().equals("users:1"));
        });
        assertThat(right).containsOnly(true);
        Client browser = new Client(base);
        browser.submit("/login", "/login", new Person(1, "first@example.com").credentials());
        assertThat(browser.get("/shelf/thread").body()).isEqualTo("users:1 true");
        assertThat(browser.get("/shelf/stream").body()).isEqualTo("begun ended users:1");
        assertThat(browser.get("/who").status()).isEqualTo(401);
    }

    private static Path java() throws IOException {
        List<Path> homes = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"))));
        Optional.ofNullable(System.getenv("TENDRIL_JDK25_HOME")).map(Path::of).ifPresent(home -> homes.add(0, home));
        Path installed = Path.of("/usr/lib/jvm");
        if (Files.isDirectory(installed)) {
            try (Stream<Path> all = Files.list(installed)) {
                all.sorted().forEach(homes::add);
            }
        }
        for (Path home : homes) {
            Path release = home.resolve("release");
            if (Files.exists(release)
                    && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(2[1-9]|[3-9]\\d).*")) {
                return home.resolve("bin/java");
            }
        }
        String reason = "Virtual threads need a JDK of 21 or later. Set TENDRIL_JDK25_HOME.";
        return Boolean.parseBoolean(System.getenv("TENDRIL_REQUIRE_SERVICES"))
                ? Assertions.fail(reason)
                : Assumptions.abort(reason);
    }

    static final class Server {

        public static void main(String[] arguments) throws IOException {
            try (RunningApp app = RunningApp.shop(new TestClock(), List.of(), "spring.threads.virtual.enabled=true")) {
                Files.move(Files.writeString(Path.of(arguments[0] + ".new"), app.base()), Path.of(arguments[0]));
                // The pipe closes with the test's JVM, so this one cannot be left behind.
                System.in.read();
            }
        }
    }
}
