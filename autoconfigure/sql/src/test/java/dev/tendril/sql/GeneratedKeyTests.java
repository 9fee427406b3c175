package dev.tendril.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import java.util.List;
import java.util.Map;

/** Keys on tables that the schema builder did not make. */
class GeneratedKeyTests {

    private static final Map<String, Object> ROW = Map.of("note", "a");

    @DatabaseTest(Engine.POSTGRESQL)
    void aTriggerMayStoreTheRowInAPartition(ScratchDatabase database) {
        database.execute(
                "create table logs (id bigserial primary key, note text)",
                "create table logs_new () inherits (logs)",
                "create function divert() returns trigger language plpgsql as $$ begin"
                        + " if new.note <> 'drop' then insert into logs_new values (new.*); end if; return null; end $$",
                "create trigger divert before insert on logs for each row execute function divert()");
        Query logs = Db.of(database.dataSource()).table("logs");

        assertThat(logs.insertGetIds(List.of(ROW, Map.of("note", "b")))).containsExactly(1L, 2L);
        assertThat(logs.where("id", 2).value("note", String.class)).contains("b");
        assertThatThrownBy(() -> logs.insertGetId(Map.of("note", "drop"))).hasMessageContaining("values of 'id'");
    }

    @DatabaseTest
    void aTemporaryTableHasKeys(ScratchDatabase database) {
        Db db = Db.of(database.poolOf(1));
        db.execute("create " + (database.engine() == Engine.H2 ? "local " : "") + "temporary table drafts (id "
                + generated(database) + " primary key, note varchar(9))");
        assertThat(db.table("drafts").insertGetIds(List.of(ROW, ROW))).containsExactly(1L, 2L);
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL, Engine.H2})
    void theGeneratedPartOfACompositeKeyIsReturned(ScratchDatabase database) {
        database.execute("create table events (id " + generated(database)
                + ", shard int default 1, note varchar(9), primary key (id, shard))");
        assertThat(Db.of(database.dataSource()).table("events").insertGetIds(List.of(ROW, ROW)))
                .containsExactly(1L, 2L);
    }

    @DatabaseTest
    void aGivenKeyIsReturned(ScratchDatabase database) {
        database.execute(
                "create table given (id bigint primary key)",
                "create table mixed (id " + generated(database) + " primary key, note varchar(9))");
        Db db = Db.of(database.dataSource());
        assertThat(db.table("given").insertGetIds(List.of(Map.of("id", 7), Map.of("id", 3))))
                .containsExactly(7L, 3L);
        assertThat(db.table("mixed").insertGetIds(List.of(Map.of("id", 7), Map.of("id", 3), ROW)))
                .containsExactly(7L, 3L, 8L);
    }

    @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
    void keysMayGoInSteps(ScratchDatabase database) {
        database.execute("create table stepped (id bigint unsigned auto_increment primary key, note varchar(9))");
        Query stepped = Db.of(database.pool(pool -> pool.setConnectionInitSql("set auto_increment_increment = 5")))
                .table("stepped");
        assertThat(stepped.insertGetIds(List.of(ROW, ROW, ROW)))
                .containsExactly(1L, 6L, 11L)
                .isEqualTo(stepped.orderBy("id").values("id", Long.class));
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.H2})
    void aSequenceThatItsColumnDoesNotOwnMovesPastGivenKeys(ScratchDatabase database) {
        String next = database.engine() == Engine.POSTGRESQL ? "nextval('shared')" : "(next value for shared)";
        database.execute(
                "create sequence shared",
                "create table things (id bigint default " + next + " primary key, note varchar(9))");
        Query things = Db.of(database.dataSource()).table("things");
        things.insert(Map.of("id", 50));
        things.insert(Map.of("id", 20));
        assertThat(things.insertGetId(ROW)).isEqualTo(51);
    }

    @DatabaseTest(Engine.POSTGRESQL)
    void aRestartedSequenceDoesNotMoveBack(ScratchDatabase database) {
        database.execute(
                "create table things (id bigserial primary key, note text)",
                "alter sequence things_id_seq restart with 1000");
        Query things = Db.of(database.dataSource()).table("things");
        things.insert(Map.of("id", 5));
        assertThat(things.insertGetId(ROW)).isEqualTo(1000);
    }

    @DatabaseTest
    void aKeyThatIsNoNumberIsRefusedBeforeTheInsert(ScratchDatabase database) {
        database.execute("create table codes (id varchar(9) primary key)");
        Query codes = Db.of(database.dataSource()).table("codes");
        assertThatThrownBy(() -> codes.insertGetId(Map.of("id", "a"))).isInstanceOf(InvalidQueryException.class);
        assertThat(codes.count()).isZero();
    }

    private static String generated(ScratchDatabase database) {
        return switch (database.engine()) {
            case POSTGRESQL, H2 -> "bigint generated always as identity";
            case MARIADB, MYSQL -> "bigint auto_increment";
            case SQLITE -> "integer";
        };
    }
}
