package dev.tendril.web.once;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.ScratchRedis;
import dev.tendril.web.MovableClock;
import dev.tendril.web.RunningApp;
import dev.tendril.web.RunningApp.Reply;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.error.NotFoundException;
import dev.tendril.web.middleware.Middleware;
import dev.tendril.web.middleware.UseMiddleware;
import dev.tendril.web.secret.SignedUrlScope;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.Principal;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

class IdempotentTests {

    private static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String REPLAYED = "Idempotent-Replayed";
    private static final AtomicInteger RUNS = new AtomicInteger();
    private static final Semaphore GATE = new Semaphore(0);
    private static final MovableClock CLOCK = new MovableClock();

    private static RunningApp app;

    private final String key = UUID.randomUUID().toString();

    @BeforeAll
    static void start() {
        app = RunningApp.start(
                Shop.class, "tendril.web.replies.max-size=1MB", "spring.servlet.multipart.max-file-size=1KB");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void forget() {
        RUNS.set(0);
        CLOCK.advance(Duration.ofDays(1));
    }

    private Reply post(String path, String type, String body, String... headers) {
        String[] all = Stream.concat(Stream.of("Idempotency-Key", key, "Content-Type", type), Stream.of(headers))
                .toArray(String[]::new);
        return app.send("POST", path, body, all);
    }

    @ParameterizedTest
    @CsvSource({
        "/orders, 201",
        "/later, 200",
        "/streamed, 200",
        "/written, 200",
        "/missing, 404",
        "/broken, 500",
        "/broken-later, 500",
        "/gone, 410",
        "/moved, 302",
        "/twice, 200"
    })
    void aRepeatGetsTheFirstResponse(String path, int status) {
        Reply first = post(path, JSON, "{\"item\":\"blåbær\"}");
        Reply again = post(path, JSON, "{\"item\":\"blåbær\"}");

        assertThat(List.of(first.status(), again.status())).containsOnly(status);
        assertThat(again.body()).isEqualTo(first.body());
        for (String name : List.of("Content-Type", "Location", "ETag")) {
            assertThat(again.header(name)).as(name).isEqualTo(first.header(name));
        }
        assertThat(List.of(first.header(REPLAYED), again.header(REPLAYED))).containsExactly("", "true");
        assertThat(RUNS).hasValue(1);
    }

    @Test
    void anotherRequestUnderTheKeyIsRefused() {
        assertThat(post("/orders", JSON, "{\"å\":1}").body()).isEqualTo("1 {\"å\":1}");

        assertThat(List.of(
                        post("/orders", JSON, "{\"å\":2}"),
                        post("/orders?rush=1", JSON, "{\"å\":1}"),
                        post("/later", JSON, "{\"å\":1}"),
                        app.send("PUT", "/orders", "{\"å\":1}", "Idempotency-Key", key)))
                .allSatisfy(
                        reply -> assertThat(reply.status() + reply.at("/code")).isEqualTo("422idempotency_key_reused"));
        assertThat(RUNS).hasValue(1);
    }

    @Test
    void aKeyIsPrivateToItsUserAndTenant() {
        assertThat(Stream.of(
                                post("/orders", JSON, "a", "X-User", "ann"),
                                post("/orders", JSON, "a", "X-User", "bob"),
                                post("/orders", JSON, "a"),
                                post("/orders", JSON, "a", "X-User", "ann", "X-Tenant", "north"),
                                post("/orders", JSON, "a", "X-User", "ann", "X-Shop", "2"),
                                post("/orders", JSON, "a", "X-User", "ann"))
                        .map(Reply::body))
                .containsExactly("1 a", "2 a", "3 a", "4 a", "5 a", "1 a");
        assertThat(post("/orders", JSON, "a", "X-User", "ann", "X-Banned", "yes")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void aGuestGetsNoOtherGuestsResponse() {
        post("/orders", JSON, "a", "Cookie", "JSESSIONID=one");

        assertThat(post("/orders", JSON, "a", "Cookie", "JSESSIONID=two").status())
                .isEqualTo(422);
        assertThat(app.send("POST", "/orders", "a", "Idempotency-Key", "1").status())
                .isEqualTo(400);
        assertThat(app.send("POST", "/orders", "a", "Idempotency-Key", "1", "X-User", "ann")
                        .status())
                .isEqualTo(201);
    }

    @Test
    void aKeyIsOptionalUnlessItIsRequired() {
        assertThat(Stream.of(1, 2).map(time -> app.postJson("/orders", "a").body()))
                .containsExactly("1 a", "2 a");
        assertThat(app.postJson("/twice", "a").at("/code")).isEqualTo("idempotency_key_invalid");
        assertThat(app.send("POST", "/orders", "a", "Idempotency-Key", "k".repeat(256))
                        .status())
                .isEqualTo(400);
        assertThat(Stream.of(1, 2)
                        .map(time -> app.get("/written", "Idempotency-Key", key).body()))
                .containsExactly("3 ø", "4 ø");
    }

    @ParameterizedTest
    @ValueSource(strings = {"POST", "PUT"})
    void aFormCountsByItsFields(String method) {
        Function<String, Reply> send =
                body -> app.send(method, "/form?q=1", body, "Idempotency-Key", key, "Content-Type", FORM);

        assertThat(send.apply("a=%C3%A5+b&c=2&_csrf=x").body()).isEqualTo("1 å b 1");
        assertThat(send.apply("_csrf=y&c=2&a=%C3%A5%20b").body()).isEqualTo("1 å b 1");
        assertThat(send.apply("a=other&c=2").status()).isEqualTo(422);
    }

    @Test
    void aMultipartBodyCountsByItsParts() {
        assertThat(upload("one", "hello").body()).isEqualTo("1 hello");
        assertThat(upload("two", "hello").body()).isEqualTo("1 hello");
        assertThat(upload("one", "hullo").status()).isEqualTo(422);
        assertThat(upload("one", "x".repeat(2000)).status()).isEqualTo(413);
    }

    private Reply upload(String boundary, String content) {
        return post(
                "/file",
                "multipart/form-data; boundary=" + boundary,
                "--%1$s\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.txt\"\r\n\r\n%2$s\r\n--%1$s--\r\n"
                        .formatted(boundary, content));
    }

    @Test
    void aRepeatWaitsBrieflyAndGetsAResponseThatItsFirstClientNeverRead() throws IOException {
        try (Socket socket = new Socket("127.0.0.1", app.port())) {
            socket.setSoLinger(true, 0);
            socket.getOutputStream()
                    .write(("POST /slow HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: 0\r\nIdempotency-Key: " + key
                                    + "\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            Awaitility.await().until(GATE::hasQueuedThreads);
        }
        Reply early = post("/slow", JSON, "");
        CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS).execute(GATE::release);

        assertThat(early.status() + early.at("/code")).isEqualTo("409idempotency_running");
        assertThat(post("/slow", JSON, "").body()).hasSize(50_000);
        assertThat(RUNS).hasValue(1);
    }

    @Test
    void whatIsTooLargeIsRefusedOrNotKeptButNeverRunsTwice() {
        assertThat(post("/orders", JSON, "x".repeat(110_000)).status()).isEqualTo(413);
        assertThat(post("/orders", JSON, "x".repeat(70_000)).status()).isEqualTo(201);
        assertThat(post("/orders", JSON, "x".repeat(70_000)).at("/code")).isEqualTo("idempotency_unknown");
        assertThat(RUNS).hasValue(1);
    }

    @Test
    void aKeyLastsItsTimeHoweverManyFollowIt() {
        post("/orders", JSON, "a", "X-User", "ann");
        List<Integer> flood = IntStream.range(0, 220)
                .mapToObj(n -> app.send("POST", "/orders", "a", "Idempotency-Key", "k" + n, "X-User", "bob")
                        .status())
                .toList();
        CLOCK.advance(Duration.ofMinutes(59));

        assertThat(flood).startsWith(201).endsWith(429);
        assertThat(post("/orders", JSON, "a", "X-User", "ann").body()).isEqualTo("1 a");
        assertThat(post("/orders", JSON, "a", "X-User", "cay").status()).isEqualTo(201);
        CLOCK.advance(Duration.ofMinutes(1));
        assertThat(post("/orders", JSON, "a", "X-User", "ann").header(REPLAYED)).isEmpty();
    }

    @Test
    void twoNodesShareKeysThroughRedis() {
        try (ScratchRedis redis = ScratchRedis.create();
                RunningApp one = onRedis(redis);
                RunningApp two = onRedis(redis)) {
            assertThat(Stream.of(one, two)
                            .map(node -> node.send("POST", "/orders", "a", "Idempotency-Key", key)
                                    .body()))
                    .containsExactly("1 a", "1 a");
            assertThat(two.send("POST", "/orders", "b", "Idempotency-Key", key).status())
                    .isEqualTo(422);
            assertThat(IntStream.rangeClosed(1, 513)
                            .map(n -> one.send("POST", "/orders", "a", "Idempotency-Key", "k" + n, "X-User", "bob")
                                    .status()))
                    .endsWith(201, 429);
        }
    }

    private static RunningApp onRedis(ScratchRedis redis) {
        return RunningApp.start(
                Shop.class,
                "redis-host=" + redis.host(),
                "redis-port=" + redis.port(),
                "tendril.web.replies.store=redis",
                "tendril.web.replies.max-size=64KB",
                "tendril.web.replies.key-prefix=" + redis.prefix());
    }

    @RestController
    @UseMiddleware({"idempotent:max-body=100KB,scope=X-Shop", "sign-in"})
    static class Shop {

        @Bean
        Clock clock() {
            return CLOCK;
        }

        @Bean
        @ConditionalOnProperty("redis-host")
        LettuceConnectionFactory redis(Environment settings) {
            return new LettuceConnectionFactory(
                    settings.getRequiredProperty("redis-host"),
                    settings.getRequiredProperty("redis-port", Integer.class));
        }

        @Bean
        SignedUrlScope tenant(HttpServletRequest request) {
            return () -> request.getHeader("X-Tenant");
        }

        @Bean
        Middleware signIn() {
            return Middleware.guard("sign-in", (request, response, next) -> {
                if (request.getHeader("X-Banned") != null) {
                    throw new ForbiddenException("Banned.");
                }
                String name = request.getHeader("X-User");
                next.doFilter(
                        new HttpServletRequestWrapper(request) {
                            @Override
                            public Principal getUserPrincipal() {
                                return name == null ? null : () -> name;
                            }
                        },
                        response);
            });
        }

        @RequestMapping("/orders")
        ResponseEntity<String> order(@RequestBody String body) {
            int number = RUNS.incrementAndGet();
            return ResponseEntity.created(URI.create("/orders/" + number))
                    .eTag("v" + number)
                    .body(number + " " + body);
        }

        @PostMapping("/later")
        Callable<Map<String, Integer>> later() {
            return () -> Map.of("number", RUNS.incrementAndGet());
        }

        @PostMapping("/streamed")
        StreamingResponseBody streamed() {
            return out -> out.write('0' + RUNS.incrementAndGet());
        }

        @RequestMapping("/written")
        void written(HttpServletResponse response) throws IOException {
            response.setContentType("text/plain;charset=UTF-8");
            response.getWriter().print(RUNS.incrementAndGet() + " ø");
        }

        @PostMapping("/missing")
        void missing() {
            throw new NotFoundException("Order " + RUNS.incrementAndGet());
        }

        @PostMapping("/broken")
        String broken() {
            throw new IllegalStateException("Order " + RUNS.incrementAndGet());
        }

        @PostMapping("/broken-later")
        Callable<String> brokenLater() {
            return this::broken;
        }

        @PostMapping("/gone")
        void gone(HttpServletResponse response) throws IOException {
            RUNS.incrementAndGet();
            response.sendError(410);
        }

        @PostMapping("/moved")
        void moved(HttpServletResponse response) throws IOException {
            response.sendRedirect("/orders/" + RUNS.incrementAndGet());
        }

        @PostMapping("/twice")
        @UseMiddleware("idempotent:2h,required")
        int twice() {
            return RUNS.incrementAndGet();
        }

        @RequestMapping("/form")
        String form(@RequestParam String a, @RequestParam String q) {
            return RUNS.incrementAndGet() + " " + a + " " + q;
        }

        @PostMapping("/file")
        String file(@RequestParam MultipartFile file) throws IOException {
            return RUNS.incrementAndGet() + " " + new String(file.getBytes(), StandardCharsets.UTF_8);
        }

        @PostMapping("/slow")
        void slow(OutputStream out) throws IOException {
            RUNS.incrementAndGet();
            GATE.acquireUninterruptibly();
            for (int i = 0; i < 50; i++) {
                out.write("x".repeat(1000).getBytes(StandardCharsets.UTF_8));
                out.flush();
            }
        }
    }
}
