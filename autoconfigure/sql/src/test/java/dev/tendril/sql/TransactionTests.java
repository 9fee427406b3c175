package dev.tendril.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.fixtures.UnderEverySetting;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

@UnderEverySetting
class TransactionTests {

    private Db db;
    private Query users;

    @BeforeEach
    void open(ScratchDatabase database) {
        db = Shop.open(database);
        users = db.table("users");
    }

    @DatabaseTest
    void joinsSpringsTransaction(ScratchDatabase database) {
        new TransactionTemplate(new JdbcTransactionManager(database.dataSource())).executeWithoutResult(status -> {
            db.transaction(() -> users.delete());
            assertThat(new JdbcTemplate(database.dataSource()).queryForObject("select count(*) from users", Long.class))
                    .isZero();
            status.setRollbackOnly();
        });
        assertThat(users.count()).isEqualTo(4);
    }

    @DatabaseTest
    void throwsSpringsExceptions() {
        assertThatThrownBy(() -> users.insert(Map.of("email", "ann@example.com", "name", "A")))
                .isInstanceOf(DuplicateKeyException.class);
        assertThatThrownBy(() -> users.insert(Map.of("email", "e")))
                .isInstanceOf(DataIntegrityViolationException.class);
        assertThatThrownBy(() -> users.insert(Map.of("email", "e", "name", "x".repeat(256))))
                .isInstanceOf(DataIntegrityViolationException.class);
        assertThatThrownBy(() -> db.table("nothing").get()).isInstanceOf(BadSqlGrammarException.class);
    }

    @DatabaseTest
    void aLockMakesReadThenWriteSafe() {
        Query ann = users.where("id", 1);
        Runnable add = () -> IntStream.range(0, 10)
                .forEach(i -> db.transaction(() -> ann.update(Map.of(
                        "age", ann.lockForUpdate().value("age", Integer.class).orElseThrow() + 1))));
        ExecutorService threads = Executors.newFixedThreadPool(3);
        Stream.generate(() -> CompletableFuture.runAsync(add, threads))
                .limit(3)
                .toList()
                .forEach(CompletableFuture::join);
        threads.shutdown();
        assertThat(ann.value("age", Integer.class)).contains(60);
        assertThatThrownBy(() -> ann.lockForUpdate().get()).hasMessageContaining("there is none");
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL, Engine.H2})
    void lockedRowsCanBeSkippedOrRefused() {
        db.transaction(() -> {
            users.where("id", 1).lockForUpdate().get();
            assertThat(elsewhere(() -> users.lock(RowLock.UPDATE_SKIP_LOCKED).values("id", Long.class)))
                    .containsExactlyInAnyOrder(2L, 3L, 4L);
            assertThatThrownBy(() ->
                            elsewhere(() -> users.lock(RowLock.UPDATE_NO_WAIT).get()))
                    .hasCauseInstanceOf(CannotAcquireLockException.class);
        });
    }

    @DatabaseTest
    void sharedLocksAreSharedOrRefused(ScratchDatabase database) {
        Query shared = users.where("id", 1).lock(RowLock.SHARE);
        db.transaction(() -> {
            if (database.engine() == Engine.H2 || database.engine() == Engine.SQLITE) {
                assertThatThrownBy(shared::get).isInstanceOf(UnsupportedFeatureException.class);
                return;
            }
            assertThat(shared.get()).isEqualTo(elsewhere(shared::get));
            assertThatThrownBy(() ->
                            elsewhere(() -> shared.lock(RowLock.UPDATE_NO_WAIT).get()))
                    .hasCauseInstanceOf(CannotAcquireLockException.class);
        });
    }

    private <T> T elsewhere(Supplier<T> work) {
        return CompletableFuture.supplyAsync(() -> db.transaction(work), task -> new Thread(task).start())
                .join();
    }
}
