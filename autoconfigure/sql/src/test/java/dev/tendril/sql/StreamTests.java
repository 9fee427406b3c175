package dev.tendril.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.Rival;
import dev.tendril.fixtures.ScratchDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.dao.DataAccessException;

/** A stream holds a connection for as long as its consumer likes. That must never stop the rest of the application. */
class StreamTests {

    record Numbered(long id, String label) {}

    /** The last row overflows, so only a driver that has not yet computed it can deliver the first. */
    @DatabaseTest
    void streamsDeliverRowsBeforeTheQueryEnds(ScratchDatabase database) {
        Query numbers = Shop.numbers(Db.of(database.dataSource()), 5000);
        Query failsLate = numbers.select("id").selectRaw("abs(-9223372036854770808 - id) as big");
        assertThatThrownBy(failsLate::get).isInstanceOf(DataAccessException.class);
        AtomicInteger seen = new AtomicInteger();
        assertThatThrownBy(() -> failsLate.stream().forEach(row -> seen.incrementAndGet()))
                .isInstanceOf(DataAccessException.class);
        assertThat(seen.get()).isBetween(1000, 4999);
    }

    @DatabaseTest
    void theConsumerMayReadAndWriteOnAPoolOfOne(ScratchDatabase database) {
        Db db = Db.of(database.poolOf(1));
        Query numbers = Shop.numbers(db, 2500).orderBy("id");
        List<Supplier<Stream<Long>>> kinds = List.of(
                () -> numbers.stream().map(Shop::id),
                () -> numbers.as(Numbered.class).stream().map(Numbered::id),
                () -> numbers.as((row, number) -> row.getLong("id")).stream());
        for (Supplier<Stream<Long>> kind : kinds) {
            numbers.update(Map.of("rank", 0));
            Supplier<List<Long>> walk = () -> kind.get()
                    .peek(id -> {
                        if (id % 500 == 1) {
                            assertThat(numbers.where("id", id).value("label", String.class))
                                    .contains("n" + id);
                            db.transaction(() -> numbers.where("id", id).increment("rank"));
                        }
                    })
                    .toList();
            assertThat(walk.get()).hasSize(2500).isSorted().doesNotHaveDuplicates();
            assertThat(db.transaction(walk)).hasSize(2500).isSorted().doesNotHaveDuplicates();
            assertThat(numbers.where("rank", 2).count()).isEqualTo(5);
        }
    }

    @DatabaseTest
    void theConsumerNeedsNoSecondConnectionAndItsWritesAreCommittedAtOnce(ScratchDatabase database)
            throws SQLException {
        DataSource pool = database.poolOf(2);
        Query numbers = Shop.numbers(Db.of(pool), 1500);
        Connection busy = pool.getConnection();
        try (busy;
                Stream<Map<String, Object>> rows = numbers.orderBy("id").stream()) {
            Iterator<Map<String, Object>> each = rows.iterator();
            each.next();
            assertThat(numbers.count()).isEqualTo(1500);
            numbers.where("id", 1).update(Map.of("label", "seen"));
            assertThat(Db.of(database.dataSource())
                            .table("numbers")
                            .where("label", "seen")
                            .count())
                    .isEqualTo(1);
            assertThat(each).toIterable().hasSize(1499);
        }
    }

    @DatabaseTest
    void theConsumersReadsSeeWhatOthersHaveCommitted(ScratchDatabase database) {
        Query numbers = Shop.numbers(
                Db.of(database.pool(pool -> pool.setTransactionIsolation("TRANSACTION_SERIALIZABLE"))), 1500);
        try (Stream<Map<String, Object>> rows = numbers.stream()) {
            rows.iterator().next();
            assertThat(numbers.count()).isEqualTo(1500);
            database.execute("delete from numbers where id = 1500");
            assertThat(numbers.count()).isEqualTo(1499);
        }
    }

    @DatabaseTest
    void aStreamEndsWithItsTransaction(ScratchDatabase database) {
        Db db = Db.of(database.dataSource());
        Query numbers = Shop.numbers(db, 2500);
        Stream<Map<String, Object>> late = db.transaction(() -> numbers.stream());

        assertThat(numbers.count()).isEqualTo(2500);
        assertThatThrownBy(late::toList)
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("transaction has ended");
    }

    @DatabaseTest
    void twoStreamsShareAPoolOfOne(ScratchDatabase database) {
        Query numbers = Shop.numbers(Db.of(database.poolOf(1)), 1500);
        Iterator<Map<String, Object>> up = numbers.orderBy("id").stream().iterator();
        assertThat(numbers.orderByDesc("id").stream().map(row -> Shop.id(row) + Shop.id(up.next())))
                .hasSize(1500)
                .containsOnly(1501L);
    }

    @DatabaseTest(Engine.POSTGRESQL)
    void streamsLeaveAThirdOfThePoolToOtherWork(ScratchDatabase database) {
        Query numbers = Shop.numbers(Db.of(database.poolOf(3)), 10);
        List<Stream<Map<String, Object>>> open = Rival.together(2, thread -> numbers.stream());

        CompletableFuture<?> third = Rival.elsewhere(numbers::stream);
        assertThat(numbers.count()).isEqualTo(10);
        assertThatThrownBy(third::join)
                .cause()
                .isInstanceOf(StreamLimitException.class)
                .hasMessageContaining("2 streams are open");

        open.forEach(Stream::close);
        assertThat(Rival.together(12, thread -> numbers.stream().toList().size()))
                .containsOnly(10);
    }

    @DatabaseTest
    void aStalledStreamLosesItsConnectionAndSaysSo(ScratchDatabase database) {
        Query numbers = Shop.numbers(Db.of(database.poolOf(2)).withStreamLimits(0, Duration.ofMillis(300)), 1500);
        Iterator<Map<String, Object>> stalled =
                Rival.elsewhere(() -> numbers.stream().iterator()).join();

        assertThat(numbers.stream().toList()).hasSize(1500);
        assertThatThrownBy(stalled::next)
                .isInstanceOf(StreamLimitException.class)
                .hasMessageContaining("stall-timeout");
    }

    @DatabaseTest(Engine.H2)
    void onAPoolOfOneRowsWaitOnDiskForALimitedNumberOfStreams(ScratchDatabase database) {
        Query numbers = Shop.numbers(Db.of(database.poolOf(1)), 1001);
        List<Stream<Map<String, Object>>> open =
                Stream.generate(numbers::stream).limit(32).toList();

        assertThat(Rival.elsewhere(numbers::count).join()).isEqualTo(1001);
        assertThatThrownBy(numbers::stream)
                .isInstanceOf(StreamLimitException.class)
                .hasMessageContaining("32 streams");
        assertThat(open).allSatisfy(rows -> assertThat(rows.toList()).hasSize(1001));
        assertThat(numbers.stream().toList()).hasSize(1001);
    }

    @DatabaseTest(Engine.H2)
    void aSlowButSteadyConsumerIsNotCut(ScratchDatabase database) {
        Query numbers = Shop.numbers(Db.of(database.dataSource()).withStreamLimits(0, Duration.ofSeconds(1)), 30);
        assertThat(numbers.stream().peek(row -> pause(50)).toList()).hasSize(30);
    }

    @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
    void theServerDoesNotDropASlowReader(ScratchDatabase database) {
        Db db = Db.of(database.pool(pool -> {
            pool.setMaximumPoolSize(2);
            pool.setConnectionInitSql("set net_write_timeout = 1");
        }));
        Query wide = Shop.numbers(db, 5000).select("id").selectRaw("repeat('x', 10000) as filler");
        assertThat(wide.stream()
                        .peek(row -> pause(Shop.id(row) == 1 ? 3500 : 0))
                        .mapToLong(Shop::id)
                        .sum())
                .isEqualTo(5000L * 5001 / 2);
    }

    private static void pause(long millis) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    }
}
