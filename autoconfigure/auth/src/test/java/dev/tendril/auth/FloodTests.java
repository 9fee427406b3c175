package dev.tendril.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.kit.Client;
import dev.tendril.auth.kit.Parallel;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.auth.kit.TestClock;
import dev.tendril.fixtures.Jdk;
import dev.tendril.web.Redirect;
import dev.tendril.web.Responses;
import dev.tendril.web.middleware.UseMiddleware;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.catalina.Context;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.tomcat.TomcatContextCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** Guests flood an app that has 256 MB of heap and the default limits. It ends at its first {@code OutOfMemoryError}. */
class FloodTests {

    private static final int THREADS = 8;

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private String base;

    @Test
    void whatGuestsLeaveBehindIsBounded(@TempDir Path folder) throws Exception {
        Path port = folder.resolve("port");
        Process process = new ProcessBuilder(
                        Jdk.current().java().toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        App.class.getName(),
                        port.toString())
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target", "flood.log").toFile())
                .start();
        List<Socket> streams = new ArrayList<>();
        try {
            Awaitility.await()
                    .atMost(Duration.ofMinutes(2))
                    .until(() -> port.toFile().length() > 0);
            base = "http://127.0.0.1:" + Files.readString(port);
            Client member = new Client(base).with("Accept", "text/html");
            member.submit("/login", "/login", new Person(1, "first@example.com").credentials());
            String small = IntStream.range(0, 990).mapToObj(i -> "f" + i + "=x").collect(Collectors.joining("&"));

            assertThat(flood(400, () -> loginWith("extra=" + "x".repeat(260_000))))
                    .containsOnly(413);
            assertThat(flood(400, () -> loginWith(small))).containsOnly(413);
            assertThat(flood(
                            1200,
                            () -> new Client(base)
                                    .form("/open/form", Map.of("essay", "x".repeat(260_000)))
                                    .status()))
                    .containsOnly(303);
            assertThat(flood(
                            1600,
                            () -> new Client(base)
                                    .with("Content-Type", "application/x-www-form-urlencoded")
                                    .send("POST", "/open/form", small)
                                    .status()))
                    .containsOnly(303);
            assertThat(flood(24_000, () -> new Client(base).get("/open/counted").status()))
                    .containsOnly(200);
            List<String> answers = new ArrayList<>();
            for (int i = 0; i < 1000; i++) {
                answers.add(stream(streams));
            }

            String kept = member.get("/kept").body();
            System.out.println("After the flood (MB of heap, sessions): " + kept + "; streams: "
                    + Collections.frequency(answers, "200"));
            assertThat(answers)
                    .containsOnly("200", "503")
                    .filteredOn("200"::equals)
                    .hasSizeBetween(400, 512);
            assertThat(Integer.parseInt(kept.split(" ", -1)[0])).as("MB in use").isLessThan(200);
            assertThat(Integer.parseInt(kept.split(" ", -1)[1])).as("sessions").isBetween(15_000, 22_400);
        } finally {
            process.destroyForcibly().waitFor();
            for (Socket stream : streams) {
                stream.close();
            }
        }
    }

    private static Set<Integer> flood(int requests, IntSupplier request) {
        return Parallel.run(
                        THREADS,
                        () -> IntStream.generate(request)
                                .limit(requests / THREADS)
                                .boxed()
                                .toList())
                .stream()
                .flatMap(List::stream)
                .collect(Collectors.toSet());
    }

    /** A chunked form, whose size no header gives away. */
    private int loginWith(String fields) {
        Client browser = new Client(base);
        byte[] body =
                ("email=a&password=b&_csrf=" + browser.csrf("/login") + "&" + fields).getBytes(StandardCharsets.UTF_8);
        return http.sendAsync(
                        HttpRequest.newBuilder(URI.create(base + "/login"))
                                .header(
                                        "Cookie",
                                        "JSESSIONID=" + browser.cookies().get("JSESSIONID"))
                                .header("Content-Type", "application/x-www-form-urlencoded")
                                .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .join()
                .statusCode();
    }

    /** Opens a stream and leaves it open. Returns the status. */
    private String stream(List<Socket> open) throws IOException {
        Socket socket = new Socket("127.0.0.1", URI.create(base).getPort());
        open.add(socket);
        socket.setSoTimeout(60_000);
        socket.getOutputStream()
                .write("GET /open/events HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(StandardCharsets.UTF_8));
        return new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8).substring(9);
    }

    @RestController
    static class App {

        private final AtomicReference<Context> container = new AtomicReference<>();

        public static void main(String[] arguments) throws IOException {
            Files.writeString(
                    Path.of(arguments[0]),
                    RunningApp.shop(new TestClock(), List.of(App.class)).property("local.server.port"));
        }

        @Bean
        TomcatContextCustomizer sessions() {
            return container::set;
        }

        @PostMapping("/open/form")
        Redirect form() {
            return Responses.redirect("/open/page").withInput();
        }

        /** Each request comes from a new address, and starts a session for its token. */
        @GetMapping("/open/counted")
        @UseMiddleware("throttle:5/1h")
        String counted(CsrfToken token) {
            return token.getToken();
        }

        @GetMapping("/open/events")
        ResponseEntity<SseEmitter> events() {
            return Responses.ok().events(sink -> () -> {});
        }

        @GetMapping("/kept")
        String kept() {
            System.gc();
            return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1_048_576 + " "
                    + container.get().getManager().getActiveSessions();
        }
    }
}
