package dev.tendril.auth.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.tendril.auth.internal.store.JdbcAuthStore;
import dev.tendril.auth.internal.store.MemoryAuthStore;
import dev.tendril.auth.internal.store.RedisAuthStore;
import dev.tendril.auth.internal.token.OpaqueToken;
import dev.tendril.auth.kit.Parallel;
import dev.tendril.auth.kit.TestClock;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.fixtures.ScratchRedis;
import dev.tendril.sql.Db;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;

/** What every store must do. */
@ParameterizedClass
@ValueSource(strings = {"memory", "redis", "H2", "SQLITE", "POSTGRESQL", "MARIADB", "MYSQL"})
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AuthStoreContractTests {

    private final TestClock clock = new TestClock();
    private final Deque<Runnable> cleanUp = new ArrayDeque<>();

    @Parameter
    private String kind;

    private AuthStore store;
    private String owner;

    @BeforeParameterizedClassInvocation(injectArguments = false)
    void open() {
        if (kind.equals("memory")) {
            store = new MemoryAuthStore();
        } else if (kind.equals("redis")) {
            ScratchRedis redis = ScratchRedis.create();
            cleanUp.push(redis::close);
            LettuceConnectionFactory connections = new LettuceConnectionFactory(redis.host(), redis.port());
            connections.start();
            cleanUp.push(connections::destroy);
            store = new RedisAuthStore(connections, redis.prefix(), clock);
        } else {
            ScratchDatabase database = Engine.valueOf(kind).createDatabase();
            cleanUp.push(database::close);
            JdbcAuthStore.migrate(Db.of(database.dataSource()), clock);
            JdbcAuthStore.migrate(Db.of(database.dataSource()), clock);
            store = new JdbcAuthStore(database.dataSource());
        }
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    void close() {
        while (!cleanUp.isEmpty()) {
            cleanUp.pop().run();
        }
    }

    @BeforeEach
    void newOwner() {
        owner = "users:" + UUID.randomUUID();
    }

    @Test
    void anEntryComesBackWhole() {
        StoredEntry full = new StoredEntry(
                "f".repeat(64),
                "login",
                "é😀'*".repeat(51),
                7,
                Instant.parse("2130-01-01T00:00:00.123Z"),
                "{\"a\":\"😀'\\\\" + "x".repeat(20_000) + "\"}");
        StoredEntry endless = entry("key", owner, null);
        assertThat(store.find(full.id())).isEmpty();
        assertThat(List.of(store.add(full), store.add(endless))).containsOnly(true);
        assertThat(store.list("login", full.owner())).containsExactly(full);
        assertThat(store.find(endless.id())).contains(endless);
    }

    @Test
    void listsGoByKindAndExactOwner() {
        List<StoredEntry> own =
                List.of(entry("login", owner + "e", null), entry("login", owner + "e", Duration.ofHours(1)));
        own.forEach(store::add);
        Stream.of("E", "é", "e ", "ee").forEach(other -> store.add(entry("login", owner + other, null)));
        store.add(entry("key", owner + "e", null));
        assertThat(store.list("login", owner + "e")).containsExactlyInAnyOrderElementsOf(own);
        assertThat(store.count("login", owner + "e")).isGreaterThanOrEqualTo(2);
        assertThat(store.count("login", owner)).isZero();
    }

    @Test
    void ofParallelAddsOrReplacementsOneWins() {
        StoredEntry first = entry("login", owner, Duration.ofHours(1));
        assertThat(Parallel.run(8, () -> store.add(first))).containsOnlyOnce(true);
        List<Optional<StoredEntry>> won = Parallel.run(
                20, () -> Optional.of(revised(first, 1, first.expiresAt())).filter(store::replace));
        assertThat(won.stream().flatMap(Optional::stream))
                .containsExactly(store.find(first.id()).orElseThrow());
        assertThat(store.replace(revised(first, 3, null))).isFalse();
    }

    @Test
    void aRemovedEntryCannotBeWrittenBack() {
        StoredEntry gone = entry("login", owner, null);
        StoredEntry kept = entry("login", owner, null);
        store.add(gone);
        store.add(kept);
        store.replace(revised(gone, 1, null));
        store.remove(List.of(gone, entry("login", owner, null)));
        assertThat(store.replace(revised(gone, 2, null))).isFalse();
        assertThat(store.find(gone.id())).isEmpty();
        assertThat(store.list("login", owner)).containsExactly(kept);
    }

    @Test
    void onlyExpiredEntriesArePruned() {
        StoredEntry extended = entry("login", owner, Duration.ofMinutes(1));
        StoredEntry endless = revised(extended, 1, null);
        StoredEntry later = entry("login", owner, Duration.ofHours(1));
        store.add(extended);
        store.add(later);
        store.replace(endless);
        StoredEntry expired = entry("login", owner, Duration.ofMillis(1));
        store.add(expired);
        clock.advance(Duration.ofMinutes(2));
        store.prune(clock.instant());
        Awaitility.await()
                .pollDelay(Duration.ZERO)
                .until(() -> store.find(expired.id()).isEmpty());
        assertThat(store.list("login", owner)).containsExactlyInAnyOrder(endless, later);
    }

    private StoredEntry entry(String entryKind, String entryOwner, Duration lifetime) {
        return new StoredEntry(
                OpaqueToken.newId(),
                entryKind,
                entryOwner,
                0,
                lifetime == null ? null : clock.instant().plus(lifetime),
                "{}");
    }

    private static StoredEntry revised(StoredEntry old, long revision, Instant expiresAt) {
        return new StoredEntry(old.id(), old.kind(), old.owner(), revision, expiresAt, "\"" + UUID.randomUUID() + "\"");
    }
}
