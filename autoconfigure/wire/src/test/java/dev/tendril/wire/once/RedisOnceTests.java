package dev.tendril.wire.once;

import static dev.tendril.wire.once.Sending.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tendril.fixtures.LoopbackProxy;
import dev.tendril.fixtures.ScratchRedis;
import dev.tendril.wire.testing.App;
import dev.tendril.wire.testing.Visitor;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;

class RedisOnceTests extends OnceContract {

    private final Deque<AutoCloseable> resources = new ArrayDeque<>();
    private ScratchRedis redis;
    private LoopbackProxy line;

    @BeforeAll
    void startNodes() {
        redis = closedLater(ScratchRedis.create());
        line = closedLater(new LoopbackProxy(redis.host(), redis.port()));
        node = closedLater(onRedis(line.port()));
        other = closedLater(onRedis(line.port()));
    }

    @AfterAll
    void stopNodes() throws Exception {
        for (AutoCloseable resource : resources) {
            resource.close();
        }
    }

    @AfterEach
    void flush() {
        redis.keys().forEach(redis.commands()::del);
    }

    @Test
    void aFlushChangesTheToken() {
        Sending pay = Sending.of(till, "pay", 0);
        pay.first(node, store);
        flush();
        HttpResponse<String> again = pay.retry(other, store, 1);

        assertThat(outcome(again)).isEqualTo("409 unknown");
        assertThat(again.headers().firstValue("X-Wire-Store").orElseThrow())
                .isNotEmpty()
                .isNotEqualTo(store);
        assertThat(ran()).containsExactly("pay");
    }

    /** The epoch is as a restart from an older dump leaves it, or as it is once Redis has evicted keys. */
    @ParameterizedTest
    @ValueSource(strings = {"run", "evicted"})
    void aRedisThatMayHaveLostKeysRunsNoRetry(String field) {
        redis.commands().hset(redis.prefix() + "{v1}:epoch", field, "other");

        assertThat(outcome(Sending.of(till, "pay", 0).retry(other, store, 1))).isEqualTo("409 unknown");
        assertThat(ran()).isEmpty();
    }

    @Test
    void aClaimWhoseLeaseHasRunOutIsUnknown() {
        Sending queue = Sending.of(till, "queue");
        CompletableFuture<HttpResponse<String>> first = begin(queue);
        try {
            requests().forEach(key -> redis.commands().hincrby(key, "lease", -60_000));

            assertThat(outcome(queue.retry(other, store, 1))).isEqualTo("409 unknown");
        } finally {
            Till.GATE.release();
            first.join();
        }
        assertThat(ran()).containsExactly("queue");
    }

    @Test
    void redisHoldsNothingReadableAndNothingForGood() {
        Sending signOut = Sending.of(till, "signOut");
        signOut.first(node, store);
        signOut.retry(node, store, 1);
        String reply = redis.commands().hget(requests().findFirst().orElseThrow(), "reply");

        assertThat(new String(Base64.getDecoder().decode(reply), StandardCharsets.ISO_8859_1))
                .doesNotContain("login", "snapshot");
        assertThat(redis.keys())
                .filteredOn(key -> !key.endsWith("epoch"))
                .allSatisfy(key -> assertThat(redis.commands().pttl(key)).isBetween(1L, 600_000L));
    }

    @Test
    void aNodeAsksForTheTokenAsItStartsAndNotAtItsFirstPage() {
        flush();

        try (App fresh = onRedis(line.port())) {
            await().until(() -> redis.commands().hexists(redis.prefix() + "{v1}:epoch", "token"));

            await().untilAsserted(() -> assertThat(
                            Visitor.attributes(fresh.visitor().get("/c/till").body(), "data-store"))
                    .containsExactly(redis.commands().hget(redis.prefix() + "{v1}:epoch", "token")));
        }
    }

    @Test
    void inAnOutagePagesOpenAndNothingRuns() {
        LoopbackProxy dead = closedLater(new LoopbackProxy(redis.host(), redis.port()));
        dead.cut();
        try (App cutOff = onRedis(dead.port())) {
            assertThat(Visitor.attributes(cutOff.visitor().get("/c/till").body(), "data-store"))
                    .containsExactly("");
            assertThat(outcome(Sending.of(till, "pay", 0).first(cutOff, "*"))).isEqualTo("503 -");
            assertThat(cutOff.journal().take()).isEmpty();
        }
    }

    private Stream<String> requests() {
        return redis.keys().stream().filter(key -> key.contains("{v1}:r:"));
    }

    private App onRedis(int port) {
        return start(
                Beans.class,
                "redis-port=" + port,
                "tendril.web.replies.store=redis",
                "tendril.web.replies.key-prefix=" + redis.prefix());
    }

    private <T extends AutoCloseable> T closedLater(T resource) {
        resources.push(resource);
        return resource;
    }

    @Configuration(proxyBeanMethods = false)
    static class Beans {

        @Bean
        LettuceConnectionFactory redis(Environment settings) {
            return new LettuceConnectionFactory("127.0.0.1", settings.getRequiredProperty("redis-port", Integer.class));
        }
    }
}
