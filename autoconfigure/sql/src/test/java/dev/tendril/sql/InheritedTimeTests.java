package dev.tendril.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.JdbcTemplate;

/** Times in columns that other programs also write and read. */
class InheritedTimeTests {

    private static final Instant NOON = Instant.parse("2024-06-01T12:00:00Z");

    record Stamped(long id, Instant seen) {}

    @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
    void aTimestampColumnHoldsTheInstantInAnySessionZone(ScratchDatabase database) {
        Db db = atPlusTwo(database);
        Query stamps = db.table("stamps");
        stamps.insert(Map.of("id", 1, "seen", NOON));
        stamps.insert(Map.of("id", 2, "seen", LocalDateTime.parse("2024-06-01T15:00")));

        assertThat(db.select("select id from stamps where unix_timestamp(seen) = ?", NOON.getEpochSecond()))
                .hasSize(1);
        assertThat(stamps.orderBy("id").get(Stamped.class))
                .containsExactly(new Stamped(1, NOON), new Stamped(2, NOON.plusSeconds(3600)));
        assertThat(stamps.where("seen", "<=", NOON).values("seen", LocalDateTime.class))
                .containsExactly(LocalDateTime.parse("2024-06-01T14:00"));
        assertThat(stamps.min("seen", Instant.class)).contains(NOON);
    }

    @DatabaseTest(Engine.MARIADB)
    void anUnobservedDbKeepsTheSetting(ScratchDatabase database) {
        Db db = atPlusTwo(database).withLegacyTimestamps(true);
        db.execute("insert into stamps values (1, '2024-06-01 12:00:00')");
        assertThat(db.unobserved().table("stamps").value("seen", Instant.class)).contains(NOON);
    }

    /** The first release sent an instant as its time in UTC, as this row has it. */
    @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
    void rowsOfTheFirstReleaseReadTheSameWithTheSettingOrAfterTheUpgradeStep(ScratchDatabase database) {
        Db db = atPlusTwo(database);
        db.execute("insert into stamps values (1, '2024-06-01 12:00:00')");
        assertThat(db.withLegacyTimestamps(true)
                        .table("stamps")
                        .where("seen", NOON)
                        .value("seen", Instant.class))
                .contains(NOON);

        db.execute("update stamps set seen = convert_tz(seen, '+00:00', @@session.time_zone)");
        assertThat(db.table("stamps").where("seen", NOON).value("seen", Instant.class))
                .contains(NOON);
    }

    @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
    void rawSqlAgreesWithTheBuilder(ScratchDatabase database) {
        Db db = atPlusTwo(database);
        Query stamps = db.table("stamps");
        stamps.insert(Map.of("id", 1, "seen", Raw.of("?", NOON)));
        db.execute("insert into stamps values (?, ?)", 2, NOON);

        assertThat(stamps.values("seen", Instant.class)).containsExactly(NOON, NOON);
        assertThat(stamps.whereRaw("seen = ?", NOON)
                        .where("seen", Raw.of("?", NOON))
                        .count())
                .isEqualTo(2);
        assertThat(db.select("select id from stamps where seen > ?", NOON.plusSeconds(3600)))
                .isEmpty();

        db.execute("alter table stamps add plain datetime");
        stamps.update(Map.of("plain", Raw.of("?", NOON)));
        assertThat(stamps.whereRaw("plain = ?", NOON).values("plain", Instant.class))
                .containsExactly(NOON, NOON);
        assertThatThrownBy(() ->
                        stamps.whereRaw("seen = ? or plain = ?", NOON, NOON).count())
                .hasMessageContaining("[seen, plain]");
    }

    /** CI runs MySQL in Berlin's zone, where the middle two are both 02:30. */
    @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
    void theHourThatHappensTwiceKeepsItsInstantsApart(ScratchDatabase database) {
        database.execute("create table stamps (id int primary key, seen timestamp(6) null, key (seen))");
        Db db = Db.of(database.poolOf(1));
        Query stamps = db.table("stamps");
        List<Map<String, Object>> zone = db.select("select @@time_zone as zone");
        List<Stamped> all = IntStream.range(0, 4)
                .mapToObj(i -> new Stamped(
                        4 - i, Instant.parse("2024-10-26T23:30:00.5Z").plusSeconds(3600L * i)))
                .toList();
        all.forEach(row -> stamps.insert(Map.of("id", row.id(), "seen", row.seen())));

        List<Stamped> walked = new ArrayList<>();
        stamps.orderBy("seen").keyedBy("seen").as(Stamped.class).chunk(1, walked::addAll);
        assertThat(walked).isEqualTo(all);
        assertThat(stamps.whereIn("id", List.of(2, 3)).max("seen", Instant.class))
                .contains(all.get(2).seen());
        assertThat(stamps.whereIn("id", List.of(2, 3)).min("seen", Instant.class))
                .contains(all.get(1).seen());
        for (int i = 0; i < all.size(); i++) {
            assertThat(stamps.where("seen", all.get(i).seen()).get(Stamped.class))
                    .containsExactly(all.get(i));
            assertThat(stamps.where("seen", "<", all.get(i).seen()).count()).isEqualTo(i);
        }
        assertThat(db.select("select @@time_zone as zone")).isEqualTo(zone);
    }

    @DatabaseTest(Engine.MARIADB)
    void aDateWithZerosIsTextInAMapAndRefusedAsADate(ScratchDatabase database) {
        database.execute(
                "create table people (id int primary key, born date)", "insert into people values (1, '2020-00-00')");
        Query people = Db.of(database.dataSource()).table("people");
        assertThat(people.where("born", "2020-00-00").firstOrFail()).containsEntry("born", "2020-00-00");
        assertThatThrownBy(() -> people.value("born", LocalDate.class)).hasMessageContaining("'born'");
    }

    @DatabaseTest(Engine.SQLITE)
    void eachStoredFormComparesAndSortsAsTheTimeThatItIs(ScratchDatabase database) {
        database.execute(
                "create table stamps (id int primary key, seen timestamptz)",
                "insert into stamps values (1, '2018-01-01 00:00:00'), (2, unixepoch('2021-01-01')), (3, '2022-01-01T01:00:00+02:00'), (4, julianday('2023-01-01'))");
        new JdbcTemplate(database.dataSource()).update("insert into stamps values (5, ?)", Timestamp.from(NOON));
        Query stamps = Db.of(database.dataSource()).table("stamps");

        assertThat(stamps.orderBy("seen").values("seen", Instant.class))
                .extracting(Instant::toString)
                .containsExactly(
                        "2018-01-01T00:00:00Z",
                        "2021-01-01T00:00:00Z",
                        "2021-12-31T23:00:00Z",
                        "2023-01-01T00:00:00Z",
                        "2024-06-01T12:00:00Z");
        assertThat(stamps.max("seen", Instant.class)).contains(NOON);
        assertThat(stamps.where("seen", "<", Instant.parse("2019-01-01T00:00:00Z"))
                        .delete())
                .isEqualTo(1);
        assertThat(stamps.where("seen", ">=", "2022-01-01").orderBy("id").values("id", Integer.class))
                .containsExactly(4, 5);
    }

    private static Db atPlusTwo(ScratchDatabase database) {
        database.execute("create table stamps (id int primary key, seen timestamp null)");
        return Db.of(database.pool(pool -> pool.setConnectionInitSql("set time_zone = '+02:00'")));
    }
}
