package dev.tendril.web.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.ScratchRedis;
import dev.tendril.web.MovableClock;
import dev.tendril.web.RunningApp;
import dev.tendril.web.internal.throttle.MemoryThrottleStore;
import dev.tendril.web.internal.throttle.RedisThrottleStore;
import dev.tendril.web.internal.throttle.TrustedProxies;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.data.redis.connection.RedisStandaloneConfiguration;
import org.springframework.data.redis.connection.lettuce.LettuceClientConfiguration;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.mock.web.MockHttpServletRequest;

class ThrottleStoresTests {

    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final MovableClock clock = new MovableClock();

    @Test
    void theMemoryStoreCountsAtomically() {
        ThrottleStore store = new MemoryThrottleStore(10, clock);
        assertCountsAtomically(store, store);
    }

    @Test
    void aFloodOfKeysNeitherGrowsTheStoreNorFreesAThrottledClient() {
        MemoryThrottleStore store = new MemoryThrottleStore(100, clock);
        store.hit("early", MINUTE);
        IntStream.range(0, 50_000).forEach(n -> store.hit("flood" + n, MINUTE));
        assertThat(store.size()).isLessThanOrEqualTo(100 + 4096);
        assertThat(store.hit("early", MINUTE).hits()).isEqualTo(2);
        long late = store.hit("late", MINUTE).hits();
        assertThat(store.hit("late", MINUTE).hits()).isEqualTo(late + 1);
        clock.advance(MINUTE);
        assertThat(store.hit("late", MINUTE).hits()).isEqualTo(1);
        assertThat(store.size()).isEqualTo(1);
    }

    @Test
    void aFloodOfKeysIsBoundedInRedisToo() {
        try (ScratchRedis redis = ScratchRedis.create();
                RunningApp app =
                        onRedis(redis.host(), redis.port(), redis.prefix(), "tendril.web.throttle.max-keys=10")) {
            ThrottleStore store = app.bean(ThrottleStore.class);
            store.hit("early", MINUTE);
            IntStream.range(0, 20).forEach(n -> {
                store.hit("released" + n, MINUTE);
                store.release("released" + n);
                store.hit("cleared" + n, MINUTE);
                store.clear("cleared" + n);
            });
            IntStream.range(0, 4500).forEach(n -> store.hit("flood" + n, MINUTE.plusMillis(n % 999 + 1)));

            assertThat(redis.commands().keys(redis.prefix() + "*").size()).isLessThanOrEqualTo(10 + 4096 + 1);
            assertThat(redis.commands().keys(redis.prefix() + "v1:flood*")).hasSize(9);
            assertThat(store.hit("early", MINUTE).hits()).isEqualTo(2);
            long late = store.hit("late", MINUTE).hits();
            assertThat(store.hit("late", MINUTE).hits()).isEqualTo(late + 1);
        }
    }

    @Test
    void windowsOfOddLengthsDoNotMultiplyTheSharedCounters() {
        MemoryThrottleStore store = new MemoryThrottleStore(100, clock);
        IntStream.range(0, 50_000).forEach(n -> store.hit("flood" + n, MINUTE.plusMillis(n % 999 + 1)));
        assertThat(store.size()).isLessThanOrEqualTo(100 + 4096);
    }

    @Test
    void twoNodesShareOneAtomicCountInRedis() {
        try (ScratchRedis redis = ScratchRedis.create();
                RunningApp app = onRedis(redis.host(), redis.port(), redis.prefix())) {
            ThrottleStore other = new RedisThrottleStore(app.bean(LettuceConnectionFactory.class), redis.prefix(), 10);
            assertCountsAtomically(app.bean(ThrottleStore.class), other);
            assertThat(redis.commands().pttl(redis.prefix() + "v1:key")).isBetween(1L, 60_000L);
            redis.commands().pexpire(redis.prefix() + "v1:key", 0);
            assertThat(other.hit("key", MINUTE))
                    .extracting(ThrottleStore.Usage::hits)
                    .isEqualTo(1L);
            assertThat(Stream.of(1, 2).map(time -> app.get("/exact.txt").status()))
                    .containsExactly(200, 429);
        }
    }

    @Test
    void aReleasedHitNoLongerCounts() {
        try (ScratchRedis redis = ScratchRedis.create();
                RunningApp app = onRedis(redis.host(), redis.port(), redis.prefix())) {
            for (ThrottleStore store :
                    new ThrottleStore[] {new MemoryThrottleStore(10, clock), app.bean(ThrottleStore.class)}) {
                store.release("key");
                store.hit("key", MINUTE);
                assertThat(store.hit("key", MINUTE).hits()).isEqualTo(2);
                store.release("key");
                assertThat(store.hit("key", MINUTE).hits()).isEqualTo(2);
            }
        }
    }

    @Test
    void whenRedisDoesNotAnswerNobodyGetsThrough() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
                RunningApp app = onRedis("127.0.0.1", silent.getLocalPort(), "a:", "timeout=200ms")) {
            assertThat(app.get("/exact.txt").status()).isEqualTo(503);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            192.0.2.1 | X-Forwarded-For | 198.51.100.1                     | 192.0.2.1
            10.0.0.1  | X-Forwarded-For | 198.51.100.1:4711                | 198.51.100.1
            10.0.0.1  | X-Forwarded-For | 192.0.2.9, 198.51.100.1, fd00::1 | 198.51.100.1
            10.0.0.1  | X-Forwarded-For | 192.0.2.9, unknown               | 10.0.0.1
            10.0.0.1  | X-Forwarded-For | 999.1.1.1                        | 10.0.0.1
            10.0.0.1  | X-Forwarded-For | ::ffff:192.0.2.9                 | 192.0.2.9
            10.0.0.1  | X-Forwarded-For | 2001:db8:0:1:aaaa::1             | 20010db800000001/64
            10.0.0.1  | Forwarded       | for=192.0.2.9, proto=https;For="[2001:db8:0:1::2]:4711" | 20010db800000001/64
            """)
    void forwardedAddressesCountOnlyFromConfiguredProxies(String peer, String header, String value, String counted) {
        MockHttpServletRequest request = new MockHttpServletRequest();
        request.setRemoteAddr(peer);
        request.addHeader(header, value);
        assertThat(new TrustedProxies(List.of("10.0.0.0/8", "fd00::/8"), header).networkOf(request))
                .isEqualTo(counted);
        assertThat(new TrustedProxies(List.of(), header).of(request)).isEqualTo(peer);
    }

    private static void assertCountsAtomically(ThrottleStore first, ThrottleStore second) {
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<CompletableFuture<Long>> hits = IntStream.range(0, 400)
                    .mapToObj(n -> CompletableFuture.supplyAsync(
                            () -> (n % 2 == 0 ? first : second)
                                    .hit("key", MINUTE)
                                    .hits(),
                            threads))
                    .toList();
            assertThat(hits.stream().map(CompletableFuture::join).sorted())
                    .isEqualTo(LongStream.rangeClosed(1, 400).boxed().toList());
        } finally {
            threads.shutdown();
        }
        first.clear("key");
        assertThat(second.hit("key", MINUTE)).isEqualTo(new ThrottleStore.Usage(1, MINUTE));
    }

    private static RunningApp onRedis(String host, int port, String prefix, String... more) {
        return RunningApp.start(
                App.class,
                Stream.concat(
                                Stream.of(more),
                                Stream.of(
                                        "redis-host=" + host,
                                        "redis-port=" + port,
                                        "tendril.web.throttle.store=redis",
                                        "tendril.web.throttle.key-prefix=" + prefix,
                                        "tendril.web.routes[0].path=/**",
                                        "tendril.web.routes[0].middleware=throttle:1/1h"))
                        .toArray(String[]::new));
    }

    static class App {

        @Bean
        LettuceConnectionFactory redis(Environment settings) {
            return new LettuceConnectionFactory(
                    new RedisStandaloneConfiguration(
                            settings.getRequiredProperty("redis-host"),
                            settings.getRequiredProperty("redis-port", Integer.class)),
                    LettuceClientConfiguration.builder()
                            .commandTimeout(settings.getProperty("timeout", Duration.class, MINUTE))
                            .build());
        }
    }
}
