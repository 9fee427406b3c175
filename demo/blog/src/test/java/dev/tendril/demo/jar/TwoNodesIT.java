package dev.tendril.demo.jar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tendril.fixtures.AppProcess;
import dev.tendril.fixtures.Authenticator;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.Jdk;
import dev.tendril.fixtures.LoopbackProxy;
import dev.tendril.fixtures.OpenComponent;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.fixtures.ScratchRedis;
import dev.tendril.fixtures.Visitor;
import dev.tendril.fixtures.Visitor.Reply;
import dev.tendril.sql.Db;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.web.util.HtmlUtils;

/** Two processes of the blog under the cluster profile. The tests are in order, because the last ones replace the nodes. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TwoNodesIT {

    private static final String AUTHOR = "author@example.com";
    private static final String READER = "reader@example.com";
    private static final String SECRET = UUID.randomUUID().toString();
    private static final String NEXT_SECRET = UUID.randomUUID().toString();

    /** The default of tendril.auth.revocation-delay. */
    private static final Duration REVOCATION_DELAY = Duration.ofSeconds(1);

    /** The profile's timeouts are two seconds. Spring Boot's own would take 30 and 60. */
    private static final Duration FAST = Duration.ofSeconds(10);

    private static ScratchDatabase database;
    private static ScratchRedis redis;
    private static Cluster cluster;
    private static Db db;
    private static AppProcess one;
    private static AppProcess two;

    @BeforeAll
    static void start(@TempDir Path uploads) {
        database = Engine.POSTGRESQL.createDatabase();
        redis = ScratchRedis.create();
        db = Db.of(database.dataSource());
        cluster = new Cluster(database, redis, uploads);
        one = cluster.start("one", Jdk.current(), SECRET);
        two = cluster.start("two", Jdk.find25().orElse(Jdk.current()), SECRET, NEXT_SECRET);
    }

    @AfterEach
    void mend() {
        cluster.redisLine.mend();
        cluster.databaseLine.mend();
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable part : new AutoCloseable[] {cluster, redis, database}) {
            if (part != null) {
                part.close();
            }
        }
    }

    @Test
    @Order(1)
    void startedTogetherTheyMigrateAndSeedOnce() {
        for (AppProcess node : List.of(one, two)) {
            assertThat(new Visitor()
                            .get(node, "/api/posts")
                            .expect(200)
                            .json()
                            .at("/pagination/total")
                            .asInt())
                    .isEqualTo(1000);
        }

        Reply beyond = new Visitor().get(two, "/api/posts/1001").expect(404);
        assertThat(beyond.header("X-Query-Count")).isEqualTo("1");
        assertThat(db.table("users").count()).isEqualTo(50);
        assertThat(db.table("comments").count()).isEqualTo(10_000);
        assertThat(db.table("tendril_migrations").values("batch", Integer.class))
                .containsExactly(1, 1, 1);
        assertThat(db.table("tendril_migrations_seeders").count()).isOne();
    }

    @Test
    @Order(2)
    void aLoginOnOneNodeHoldsOnTheOther() {
        Visitor browser = Visitor.signedIn(one, two, AUTHOR);
        assertThat(browser.get(one, "/dashboard").expect(200).text()).contains("Demo Author");
        assertThat(browser.get(two, "/dashboard").expect(200).text()).contains("Demo Author");

        Visitor app = Visitor.withToken(one, READER);
        assertThat(app.get(two, "/api/auth/me").expect(200).text()).contains(READER);
        app.refresh(two);
        assertThat(app.get(one, "/api/auth/me").expect(200).text()).contains(READER);

        assertThat(redis.keys()).anyMatch(key -> key.contains(":session:")).anyMatch(key -> key.contains(":auth:"));
    }

    @Test
    @Order(3)
    void aComponentAlternatesBetweenTheNodes() {
        OpenComponent counter = new OpenComponent(new Visitor(), one, "/components", "counter");

        Stream.of(two, one, two, one).forEach(node -> counter.call(node, Map.of(), "increment"));

        assertThat(counter.state("count").asInt()).isEqualTo(4);
    }

    @Test
    @Order(4)
    void anUploadAlternatesBetweenTheNodes() throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(40, 20, BufferedImage.TYPE_INT_RGB), "png", png);
        Visitor author = Visitor.signedIn(two, one, AUTHOR);
        OpenComponent editor = new OpenComponent(author, two, "/dashboard", "post-editor");

        String html =
                editor.upload(one, two, "cover", png.toByteArray()).get("html").asString();
        String preview = HtmlUtils.htmlUnescape(html.replaceAll("(?s).*src=\"([^\"]*)\".*", "$1"));
        assertThat(author.get(two, preview).expect(200).response().body()).isEqualTo(png.toByteArray());

        String post = editor.call(one, Map.of("title", "Covered", "body", "Text"), "publish")
                .get("redirect")
                .asString();
        assertThat(new Visitor()
                        .get(two, post + "/cover")
                        .expect(200)
                        .response()
                        .body())
                .isEqualTo(png.toByteArray());
    }

    @Test
    @Order(5)
    void theNodesCountRateLimitsTogether() {
        Visitor client = new Visitor();
        assertThat(Stream.of(one, two, one, two, one, two, one)
                        .map(node -> client.get(node, "/api/limited").status()))
                .containsExactly(200, 200, 200, 200, 200, 429, 429);

        Map<String, String> guess = Map.of("email", "nobody@example.com", "password", "wrong");
        assertThat(Stream.of(one, two, one, two, one, two)
                        .map(node -> client.post(node, "/api/auth/login", guess).status()))
                .containsExactly(401, 401, 401, 401, 401, 429);
    }

    @Test
    @Order(6)
    void aLogoutHoldsOnTheOtherNodeWithinTheDelay() throws InterruptedException {
        Visitor app = Visitor.withToken(one, READER);
        Visitor browser = Visitor.signedIn(one, one, READER);
        Visitor thief = browser.copy();
        OpenComponent devices = new OpenComponent(thief, two, "/dashboard", "device-list");
        Reply page = browser.get(two, "/dashboard").expect(200);
        app.get(two, "/api/auth/me").expect(200);

        app.post(one, "/api/auth/logout", Map.of()).expect(204);
        browser.submit(one, "/logout", page, READER);
        app.get(one, "/api/auth/me").expect(401);
        Thread.sleep(REVOCATION_DELAY.toMillis());

        app.get(two, "/api/auth/me").expect(401);
        assertThat(devices.send(two, Map.of(), "signOutOthers").status()).isIn(401, 419);
        assertThat(thief.get(two, "/dashboard").header("Location")).endsWith("/login");
    }

    @ParameterizedTest
    @EnumSource
    @Order(7)
    void withoutRedisNobodyGetsInUntilItIsBack(Outage outage) throws InterruptedException {
        List<Function<AppProcess, Reply>> guarded = guardedRequests();

        outage.strike(cluster.redisLine);
        Thread.sleep(REVOCATION_DELAY.toMillis());

        assertRefusedFast(guarded);
        assertRefusedFast(List.of(node -> new Visitor().get(node, "/api/limited")));
        new Visitor().get(one, "/api/posts").expect(200);

        cluster.redisLine.mend();
        assertServedAgain(guarded);
    }

    @ParameterizedTest
    @EnumSource
    @Order(8)
    void withoutPostgresqlNobodyGetsInUntilItIsBack(Outage outage) throws InterruptedException {
        List<Function<AppProcess, Reply>> requests = new ArrayList<>(guardedRequests());
        requests.add(node -> new Visitor().get(node, "/api/posts"));
        requests.add(node -> new Visitor().get(node, "/"));

        outage.strike(cluster.databaseLine);
        Thread.sleep(REVOCATION_DELAY.toMillis());
        assertRefusedFast(requests);

        cluster.databaseLine.mend();
        assertServedAgain(requests);
    }

    @Test
    @Order(9)
    void killingANodeLosesNoAcknowledgedWriteAndNoOpenPage() {
        Visitor app = Visitor.withToken(one, AUTHOR);
        OpenComponent editor = new OpenComponent(Visitor.signedIn(one, one, AUTHOR), one, "/dashboard", "post-editor");
        editor.call(one, Map.of("title", "Begun on one"), "removeCover");
        Map<Long, String> acknowledged = new ConcurrentHashMap<>();

        List<CompletableFuture<Boolean>> writers = IntStream.range(0, 4)
                .mapToObj(writer -> CompletableFuture.supplyAsync(
                        () -> writeUntilCutOff(app, acknowledged), TwoNodesIT::onItsOwnThread))
                .toList();
        await().atMost(Duration.ofMinutes(1)).until(() -> acknowledged.size() >= 100);
        one.close();

        assertThat(writers.stream().map(CompletableFuture::join))
                .as("each writer was cut off")
                .containsOnly(true);
        acknowledged.forEach((id, title) -> assertThat(app.get(two, "/api/posts/" + id)
                        .expect(200)
                        .json()
                        .get("title")
                        .asString())
                .isEqualTo(title));
        String post = editor.call(two, Map.of("body", "Finished on two"), "publish")
                .get("redirect")
                .asString();
        assertThat(new Visitor().get(two, post).text()).contains("Begun on one", "Finished on two");
    }

    @Test
    @Order(10)
    void previousSecretsKeepTokensPagesAndSecondFactorsWorking() {
        AppProcess rotated = cluster.start("rotated", Jdk.current(), NEXT_SECRET, SECRET);
        AppProcess forgetful = cluster.start("forgetful", Jdk.current(), NEXT_SECRET);
        Visitor app = Visitor.withToken(two, AUTHOR);
        OpenComponent editor = new OpenComponent(Visitor.signedIn(two, two, AUTHOR), two, "/dashboard", "post-editor");
        Visitor reader = Visitor.withToken(two, READER);
        Authenticator phone = new Authenticator(
                reader.post(two, "/api/auth/two-factor/enroll", Map.of("password", "password"))
                        .expect(200)
                        .json()
                        .get("secret")
                        .asString(),
                Clock.systemUTC());
        reader.post(two, "/api/auth/two-factor/confirm", Map.of("code", phone.code(0)))
                .expect(200);

        // Without the old secret all three fail, so it is previous-secrets that keeps them working.
        app.get(forgetful, "/api/auth/me").expect(401);
        editor.send(forgetful, Map.of(), "removeCover").expect(419);
        assertThat(signIn(forgetful, phone.code(1)).status()).isIn(401, 422);

        app.get(rotated, "/api/auth/me").expect(200);
        app.refresh(rotated);
        // A node that has not been rotated yet accepts the new signature, since it was told the next secret.
        app.get(two, "/api/auth/me").expect(200);
        assertThat(editor.call(rotated, Map.of("title", "Rotated", "body", "Text"), "publish")
                        .has("redirect"))
                .isTrue();
        signIn(rotated, phone.code(1)).expect(200);
        assertThat(db.table("users").count()).as("later starts do not seed").isEqualTo(50);
    }

    private static Reply signIn(AppProcess node, String code) {
        return new Visitor()
                .post(node, "/api/auth/login", Map.of("email", READER, "password", "password", "code", code));
    }

    /** A session's page and component, a token's read and write, and a new login. */
    private static List<Function<AppProcess, Reply>> guardedRequests() {
        Visitor browser = Visitor.signedIn(one, two, AUTHOR);
        Visitor app = Visitor.withToken(one, AUTHOR);
        OpenComponent editor = new OpenComponent(browser, one, "/dashboard", "post-editor");
        return List.of(
                node -> browser.get(node, "/dashboard"),
                node -> editor.send(node, Map.of(), "removeCover"),
                node -> app.get(node, "/api/auth/me"),
                node -> app.post(node, "/api/posts", Map.of("title", "Outage", "body", "Text")),
                node -> new Visitor().post(node, "/api/auth/login", Map.of("email", AUTHOR, "password", "password")));
    }

    /** Sends every request to both nodes at once. */
    private static void assertRefusedFast(List<Function<AppProcess, Reply>> requests) {
        long posts = db.table("posts").count();
        List<CompletableFuture<Reply>> replies = Stream.of(one, two)
                .flatMap(node -> requests.stream()
                        .map(request ->
                                CompletableFuture.supplyAsync(() -> request.apply(node), TwoNodesIT::onItsOwnThread)))
                .toList();
        assertThat(CompletableFuture.allOf(replies.toArray(CompletableFuture<?>[]::new)))
                .succeedsWithin(FAST);
        replies.forEach(reply -> reply.join().expect(503));
        assertThat(db.table("posts").count()).isEqualTo(posts);
    }

    private static void assertServedAgain(List<Function<AppProcess, Reply>> requests) {
        for (AppProcess node : List.of(one, two)) {
            for (Function<AppProcess, Reply> request : requests) {
                await().pollDelay(Duration.ZERO)
                        .atMost(Duration.ofSeconds(45))
                        .untilAsserted(
                                () -> assertThat(request.apply(node).status()).isIn(200, 201));
            }
        }
    }

    private static boolean writeUntilCutOff(Visitor app, Map<Long, String> acknowledged) {
        for (int count = 0; count < 1000; count++) {
            String title = UUID.randomUUID().toString();
            try {
                Reply reply = app.post(one, "/api/posts", Map.of("title", title, "body", "Text"));
                acknowledged.put(reply.expect(201).json().get("id").asLong(), title);
            } catch (UncheckedIOException killed) {
                return true;
            }
        }
        return false;
    }

    private static void onItsOwnThread(Runnable work) {
        new Thread(work).start();
    }

    enum Outage {
        CONNECTIONS_DROPPED,
        NO_ANSWER;

        void strike(LoopbackProxy line) {
            if (this == NO_ANSWER) {
                line.stall();
            } else {
                line.cut();
            }
        }
    }
}
