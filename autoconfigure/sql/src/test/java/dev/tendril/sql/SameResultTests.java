package dev.tendril.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.schema.Schema;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

/** Where databases would disagree or guess, there is one result, or a refusal. */
class SameResultTests {

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL, Engine.H2})
    void tablesOfOneNameInTwoSchemasStayApart(ScratchDatabase database) {
        try (ScratchDatabase other = database.engine().createDatabase()) {
            boolean catalogs = database.engine().speaksMySql();
            String shop = catalogs ? nameOf(database) : "public";
            String past = catalogs ? nameOf(other) : "past";
            database.execute(
                    catalogs ? "select 1" : "create schema past",
                    "create table " + shop + ".items (id int primary key, note varchar(9))",
                    "insert into " + shop + ".items (id) values (1), (2), (3)",
                    "create table " + past + ".items (id int primary key)",
                    "insert into " + past + ".items values (2)");
            Db db = Db.of(database.dataSource());
            Query items = db.table(shop + ".items");

            assertThat(items.join(past + ".items", past + ".items.id", shop + ".items.id")
                            .update(Map.of(shop + ".items.note", "old")))
                    .isEqualTo(1);
            assertThat(items.whereExists(db.table(past + ".items").whereColumn(past + ".items.id", shop + ".items.id"))
                            .delete())
                    .isEqualTo(1);
            assertThat(items.whereNull("note").orderBy("id").values("id", Integer.class))
                    .containsExactly(1, 3);
            database.execute(catalogs ? "select 1" : "drop schema past cascade");
        }
    }

    @DatabaseTest
    void anUpdateDoesNotTakeAJoinedTablesColumnForItsOwn(ScratchDatabase database) {
        Query joined = Shop.open(database).table("users").join("users as boss", "boss.id", "users.boss_id");
        assertThatThrownBy(() -> joined.update(Map.of("boss.name", "X")))
                .hasMessageContaining("'boss.name' is not a column of 'users'");
        assertThat(joined.update(Map.of("users.name", "X"))).isEqualTo(3);
    }

    @DatabaseTest
    void aValueOfAnotherTypeMatchesOnlyIfItIsTheSame(ScratchDatabase database) {
        Db db = Shop.open(database);
        Query users = db.table("users");
        assertThat(users.where("email", false).count()).isZero();
        assertThat(users.where("id", "1junk").count()).isZero();
        assertThat(users.where("id", 1.5).count()).isZero();
        assertThat(users.whereIn("id", List.of("1junk", "2", 3.0, 4.5))
                        .orderBy("id")
                        .values("id", Long.class))
                .containsExactly(2L, 3L);
        assertThat(users.where("active", 0).values("name", String.class)).containsExactly("Cy");
        assertThat(users.where("age", "<>", "old").count()).isEqualTo(3);
        assertThat(users.whereNotIn("age", List.of("old")).count()).isEqualTo(3);
        assertThat(db.from(users.select("email as token"), "t")
                        .where("token", 0)
                        .count())
                .isZero();
        assertThat(users.select("age")
                        .groupBy("age")
                        .having("count(*)", "=", "2junk")
                        .get())
                .isEmpty();
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL, Engine.H2})
    void nothingIsLessThanAValueOfAnotherKind(ScratchDatabase database) {
        Query users = Shop.open(database).table("users");
        assertThatThrownBy(() -> users.where("id", "<", "9junk").delete())
                .isInstanceOf(InvalidQueryException.class)
                .message()
                .containsIgnoringCase("'id'");
        assertThat(users.count()).isEqualTo(4);
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL, Engine.H2})
    void aTypeThatAnotherProcessHasJustChangedDeletesNoWrongRow(ScratchDatabase database) {
        database.execute("create table codes (id int primary key, code int)", "insert into codes values (1, 7)");
        Query codes = Db.of(database.dataSource()).table("codes");
        assertThat(codes.where("code", 7).count()).isEqualTo(1);
        database.execute(
                database.engine().speaksMySql()
                        ? "alter table codes modify code varchar(9)"
                        : "alter table codes alter column code set data type varchar(9)",
                "insert into codes values (2, 'abc')");

        assertThat(codes.whereNotIn("code", List.of("abc")).delete()).isEqualTo(1);
        assertThat(codes.values("code", String.class)).containsExactly("abc");
    }

    @DatabaseTest
    void eachDatabaseBehindARouterHasItsOwnTypes(ScratchDatabase database) {
        try (ScratchDatabase other = database.engine().createDatabase()) {
            database.execute("create table codes (code int, share float)");
            other.execute("create table codes (code varchar(9))", "insert into codes values ('7'), ('7up')");
            AtomicReference<String> tenant = new AtomicReference<>("old");
            AbstractRoutingDataSource routing = new AbstractRoutingDataSource() {
                @Override
                protected Object determineCurrentLookupKey() {
                    return tenant.get();
                }
            };
            routing.setTargetDataSources(Map.of("old", database.dataSource(), "new", other.dataSource()));
            routing.afterPropertiesSet();
            Query seven = Db.of(routing).table("codes").where("code", 7);

            assertThat(seven.get()).isEmpty();
            tenant.set("new");
            assertThat(seven.get()).containsExactly(Map.of("code", "7"));
        }
    }

    @DatabaseTest
    void datesCompareWithJunkAndWithTheEndsOfTime(ScratchDatabase database) {
        Db db = Db.of(database.dataSource());
        Schema.of(db).create("visits", t -> t.dateTime("seen"));
        Query visits = db.table("visits");
        visits.insert(Map.of("seen", LocalDateTime.parse("2024-01-01T09:00")));

        assertThat(visits.where("seen", "junk").count()).isZero();
        assertThat(visits.where("seen", "2024-01-01T11:00:00+02:00").count()).isEqualTo(1);
        assertThat(visits.whereBetween("seen", LocalDate.MIN, LocalDate.MAX).count())
                .isEqualTo(1);
        assertThat(visits.where("seen", ">", LocalDate.MAX).count()).isZero();
    }

    @DatabaseTest
    void aWriteMaySkipLockedRowsWhereNoneCanBeFoundOrLocked(ScratchDatabase database) {
        database.execute("create table keyless (n int)", "insert into keyless values (1)");
        assertThat(Db.of(database.dataSource())
                        .table("keyless")
                        .lock(RowLock.UPDATE_SKIP_LOCKED)
                        .increment("n"))
                .isEqualTo(1);
    }

    @DatabaseTest
    void halfACharacterIsNotTakenForAQuestionMark(ScratchDatabase database) {
        Query users = Shop.open(database).table("users");
        String half = "Ann 😀".substring(0, 5);
        users.where("id", 1).update(Map.of("name", "Ann ?"));
        assertThat(users.where("name", half).count()).isZero();
        assertThatThrownBy(() -> users.update(Map.of("name", half)))
                .isInstanceOf(InvalidQueryException.class)
                .message()
                .containsIgnoringCase("'name'");
    }

    @DatabaseTest
    void eachAssignmentReadsTheRowAsItWas(ScratchDatabase database) {
        database.execute("create table pairs (a int, b int)", "insert into pairs values (1, 2)");
        Query pairs = Db.of(database.dataSource()).table("pairs");
        pairs.update(Shop.row("a", 10, "b", Raw.of("a + b")));
        assertThat(pairs.get()).containsExactly(Map.of("a", 10, "b", 3));

        Map<String, Object> swap = Shop.row("a", Raw.of("b"), "b", Raw.of("pairs.a"));
        if (database.engine().speaksMySql()) {
            assertThatThrownBy(() -> pairs.update(swap))
                    .isInstanceOf(UnsupportedFeatureException.class)
                    .hasMessageContaining("[a, b] from each other");
        } else {
            pairs.update(swap);
            assertThat(pairs.get()).containsExactly(Map.of("a", 3, "b", 10));
        }
    }

    @DatabaseTest
    void anUpsertNeedsAUniqueKey(ScratchDatabase database) {
        Query users = Shop.open(database).table("users");
        List<Map<String, Object>> rows = List.of(Shop.row("name", "Ann", "email", "new@example.com"));
        assertThatThrownBy(() -> users.upsert(rows, List.of("name"))).isInstanceOf(DataAccessException.class);
        assertThat(users.where("email", "new@example.com").count()).isZero();

        database.execute("create unique index by_name on users (name)");
        users.upsert(rows, List.of("name"));
        assertThat(users.where("email", "new@example.com").values("id", Long.class))
                .containsExactly(1L);
    }

    @DatabaseTest
    void jsonEqualsWhateverItsSpacing(ScratchDatabase database) {
        Db db = Db.of(database.dataSource());
        Schema.of(db).create("documents", t -> t.json("body"));
        db.table("documents").insert(List.of(Map.of("body", "{\"a\":[1,2]}"), Map.of("body", "{\"a\":[2,1]}")));
        assertThat(db.table("documents").where("body", "{ \"a\": [1, 2] }").count())
                .isEqualTo(1);
    }

    @DatabaseTest
    void aColumnThatAnotherProcessAddsIsSeenInATransaction(ScratchDatabase database) {
        Db db = Shop.fill(Db.of(database.poolOf(1)));
        Supplier<Map<String, Object>> ann =
                () -> db.table("users").where("id", 1).firstOrFail();
        IntStream.range(0, 10)
                .forEach(i ->
                        assertThat(i % 2 == 0 ? ann.get() : db.transaction(ann)).doesNotContainKey("nick"));
        database.execute("alter table users add column nick varchar(9)");
        db.transaction(() -> {
            assertThat(db.table("users").count()).isEqualTo(4);
            assertThat(ann.get()).containsKey("nick");
        });
    }

    @DatabaseTest(Engine.H2)
    void onlyAStatementThatMayChangeATableMakesItsMetadataBeReadAgain(ScratchDatabase database) {
        AtomicInteger borrowed = new AtomicInteger();
        Db db = Shop.fill(Db.of(new DelegatingDataSource(database.dataSource()) {
            @Override
            public Connection getConnection() throws SQLException {
                borrowed.incrementAndGet();
                return super.getConnection();
            }
        }));
        for (Map.Entry<String, Integer> expected : Map.of(
                        "/* all */ UPDATE users set age = 1;", 1, "alter table users add nick int", 2)
                .entrySet()) {
            db.table("users").count();
            db.execute(expected.getKey());
            borrowed.set(0);
            db.table("users").count();
            assertThat(borrowed).as(expected.getKey()).hasValue(expected.getValue());
        }
    }

    private static String nameOf(ScratchDatabase database) {
        return database.url().substring(database.url().lastIndexOf('/') + 1);
    }
}
