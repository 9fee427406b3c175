package dev.tendril.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.Rival;
import dev.tendril.fixtures.ScratchDatabase;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.dao.CannotAcquireLockException;

/** Every form of write, against a second connection that changes the row first, at each database's own isolation. */
class RaceTests {

    private static final String TAKE = "update jobs set worker = 'rival' where id = 1";

    private Db db;
    private Query jobs;
    private Query free;

    @BeforeEach
    void open(ScratchDatabase database) {
        database.execute(
                "create table queues (id int primary key, name varchar(9))",
                "create table jobs (id int primary key, queue_id int, worker varchar(9), cash int)",
                "create index jobs_free on jobs (worker, id)",
                "insert into queues values (1, 'mail')");
        db = Db.of(database.dataSource());
        jobs = db.table("jobs");
        free = jobs.whereNull("worker");
    }

    @DatabaseTest
    void aWriteKeepsItsConditionInEveryForm(ScratchDatabase database) {
        SoftAssertions.assertSoftly(softly -> forms().forEach((form, rows) -> {
            fill(1);
            softly.assertThat(Rival.overtaking(database, TAKE, () -> rows.update(Map.of("worker", "me"))))
                    .as("update, " + form)
                    .isZero();
            softly.assertThat(jobs.values("worker", String.class))
                    .as("update, " + form)
                    .containsExactly("rival");
            fill(1);
            softly.assertThat(Rival.overtaking(database, TAKE, rows::delete))
                    .as("delete, " + form)
                    .isZero();
            softly.assertThat(jobs.count()).as("delete, " + form).isEqualTo(1);
        }));
    }

    @DatabaseTest
    void aRowThatStillMatchesIsWrittenAsItNowIs(ScratchDatabase database) {
        SoftAssertions.assertSoftly(softly -> forms().forEach((form, rows) -> {
            fill(1);
            softly.assertThat(Rival.overtaking(database, "update jobs set cash = 15", () -> rows.decrement("cash", 10)))
                    .as(form)
                    .isEqualTo(1);
            softly.assertThat(jobs.values("cash", Integer.class)).as(form).containsExactly(5);
        }));
    }

    @DatabaseTest
    void aWalletIsNotSpentTwice(ScratchDatabase database) {
        fill(1);
        Query wallet = db.table("jobs as w").where("cash", ">=", 10);
        assertThat(Rival.overtaking(database, "update jobs set cash = 0", () -> wallet.decrement("cash", 10)))
                .isZero();
        assertThat(jobs.values("cash", Integer.class)).containsExactly(0);
    }

    @DatabaseTest
    void aLimitedWriteGoesOnToTheNextRow(ScratchDatabase database) {
        Query first = free.orderBy("id").limit(1);
        for (Query rows : List.of(first, jobs.whereIn("id", first.select("id")))) {
            fill(3);
            assertThat(Rival.overtaking(database, TAKE, () -> rows.update(Map.of("worker", "me"))))
                    .isEqualTo(1);
            assertThat(jobs.orderBy("id").values("worker", String.class)).containsExactly("rival", "me", null);
        }
    }

    @DatabaseTest
    void workersClaimEachJobOnce() {
        claimAll(free.orderBy("id").limit(1));
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL, Engine.H2})
    void workersThatSkipLockedJobsClaimEachOnce() {
        claimAll(free.orderBy("id").limit(1).lock(RowLock.UPDATE_SKIP_LOCKED));
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL, Engine.H2})
    void aWriteSkipsOrRefusesALockedRowIfAsked() {
        fill(3);
        Query next = free.orderBy("id").limit(1);
        db.transaction(() -> {
            jobs.where("id", 1).lockForUpdate().get();
            assertThat(Rival.elsewhere(
                                    () -> next.lock(RowLock.UPDATE_SKIP_LOCKED).update(Map.of("worker", "me")))
                            .join())
                    .isEqualTo(1);
            assertThatThrownBy(Rival.elsewhere(
                            () -> free.lock(RowLock.UPDATE_NO_WAIT).delete())::join)
                    .hasCauseInstanceOf(CannotAcquireLockException.class);
        });
        assertThat(jobs.orderBy("id").values("worker", String.class)).containsExactly(null, "me", null);
    }

    @DatabaseTest
    void aLockedSumWaitsAndSeesTheChange(ScratchDatabase database) {
        fill(2);
        assertThat(Rival.overtaking(
                        database,
                        "update jobs set cash = 1 where id = 1",
                        () -> db.transaction(() -> jobs.lockForUpdate().sum("cash"))))
                .isEqualByComparingTo("11");
        assertThat(Rival.overtaking(
                        database,
                        TAKE,
                        () -> db.transaction(() -> free.lockForUpdate().count())))
                .isEqualTo(1);
    }

    @DatabaseTest
    void writesThatInsertFindTheRivalsRow(ScratchDatabase database) {
        Map<String, Object> row = Map.of("id", 1, "cash", 7);
        Map<String, Runnable> writes = Map.of(
                "upsert", () -> jobs.upsert(List.of(row), List.of("id")),
                "updateOrInsert", () -> jobs.updateOrInsert(Map.of("id", 1), Map.of("cash", 7)),
                "insertIgnore", () -> assertThat(jobs.insertIgnore(row)).isZero());
        writes.forEach((name, write) -> {
            jobs.delete();
            Rival.overtaking(database, "insert into jobs (id, worker, cash) values (1, 'rival', 3)", () -> {
                write.run();
                return true;
            });
            assertThat(jobs.select("worker", "cash").get())
                    .as(name)
                    .containsExactly(Map.of("worker", "rival", "cash", name.equals("insertIgnore") ? 3 : 7));
        });
    }

    private Map<String, Query> forms() {
        Map<String, Query> forms = new LinkedHashMap<>();
        forms.put("plain", free);
        forms.put("aliased", db.table("jobs as j").whereNull("j.worker"));
        forms.put("joined", free.join("queues", "queues.id", "jobs.queue_id").where("queues.name", "mail"));
        forms.put("left joined", free.leftJoin("queues", "queues.id", "jobs.queue_id"));
        forms.put("right joined", free.rightJoin("queues", "queues.id", "jobs.queue_id"));
        forms.put("ordered", free.orderByDesc("id"));
        forms.put("limited", free.orderBy("id").limit(1));
        forms.put(
                "joined and limited",
                free.join("queues", "queues.id", "jobs.queue_id")
                        .orderBy("jobs.id")
                        .limit(1));
        forms.put(
                "with a CTE of another table",
                free.with("mail", db.table("queues"))
                        .whereIn("queue_id", db.table("mail").select("id")));
        forms.put(
                "with a CTE of its own",
                jobs.with("idle", free).whereIn("id", db.table("idle").select("id")));
        forms.put("with a subquery of its own", jobs.whereIn("id", free.select("id")));
        forms.put(
                "with a limited subquery",
                jobs.whereIn("id", free.select("id").orderBy("id").limit(1)));
        forms.put("locked", free.lockForUpdate());
        return forms;
    }

    private void claimAll(Query next) {
        fill(60);
        List<Integer> claims = Rival.together(4, worker -> {
            int claimed = 0;
            while (free.exists()) {
                claimed += next.update(Map.of("worker", "w" + worker, "cash", Raw.of("cash + 1")));
            }
            return claimed;
        });
        assertThat(claims.stream().mapToInt(Integer::intValue).sum()).isEqualTo(60);
        assertThat(jobs.values("cash", Integer.class)).hasSize(60).containsOnly(11);
    }

    private void fill(int count) {
        jobs.delete();
        jobs.insert(IntStream.rangeClosed(1, count)
                .mapToObj(id -> Map.of("id", id, "queue_id", 1, "cash", 10))
                .toList());
    }
}
