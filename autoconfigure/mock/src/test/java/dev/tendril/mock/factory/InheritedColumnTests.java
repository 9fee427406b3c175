package dev.tendril.mock.factory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.mock.Mocks;
import dev.tendril.orm.Orm;
import dev.tendril.sql.Db;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.ClassUtils;

/**
 * A factory fills a required column of each type in each database's manual, or refuses by the column's name. Each line
 * has some types, and after the arrow the {@link Holders} for them. One with an exclamation mark must be refused.
 */
class InheritedColumnTests {

    private static final String COMMON = """
            smallint -> Short Integer String
            integer -> Integer Long Year
            bigint -> Long BigInteger Duration!
            decimal(12,2); numeric(2,2); decimal(38,10) -> BigDecimal Double
            decimal(1,0) -> Integer
            real -> Float
            double precision -> Double
            boolean -> Boolean
            char(1) -> String Character
            char(6); varchar(2) -> String Size Integer
            varchar(40) -> String UUID Duration Period ZoneId YearMonth
            varchar(9) check (held in ('S', 'M')) -> String Size
            date -> LocalDate String
            time -> LocalTime String
            """;

    private static final String POSTGRESQL = """
            smallserial; serial; bigserial; oid; positive -> Long
            numeric; money -> BigDecimal
            text; name; "char"; xml; json; jsonb; jsonpath; tsvector; tsquery; bit(3); varbit(9) -> String
            inet; cidr; macaddr; macaddr8; point; line; lseg; box; path; polygon; circle -> String
            int4range; int8range; numrange; daterange; tsrange; tstzrange -> String
            int4multirange; int8multirange; nummultirange; datemultirange; tsmultirange; tstzmultirange -> String
            pair; pg_lsn; pg_snapshot; txid_snapshot; regclass -> String!
            bit(1) -> Boolean
            bytea -> Bytes
            timestamp -> LocalDateTime String
            timestamptz -> Instant OffsetDateTime
            timetz -> OffsetTime
            interval -> Duration Period String
            uuid -> UUID String
            size -> Size String
            size[] -> Sizes Strings
            text[]; varchar(3)[]; inet[] -> Strings
            int[] -> Integers
            date[] -> Dates
            """;

    private static final String MYSQL = """
            tinyint -> Byte Integer
            tinyint unsigned; smallint unsigned; mediumint; mediumint unsigned; int(3) zerofill; bit(3) -> Integer
            int unsigned; bit(64) -> Long
            bigint unsigned -> BigInteger Long
            decimal(3,1) unsigned; double(4,2); float(4,2); float unsigned -> Double
            bit(1); tinyint(1) -> Boolean Integer
            year -> Year Integer Short
            datetime; datetime(6) -> LocalDateTime Instant
            timestamp -> Instant
            time -> Duration
            tinytext; text; mediumtext; longtext; json; varchar(9) character set ascii -> String
            binary(20); varbinary(3); tinyblob; blob; mediumblob; longblob; bit(9) -> Bytes
            binary(16) -> UUID
            enum('S','M','L') -> Size String
            enum('it''s','3') -> String Size!
            set('S','M','L') -> Sizes Strings String
            geometry; point; linestring; polygon; multipoint; multilinestring; multipolygon; geometrycollection -> Bytes! String!
            """;

    private static final String MARIADB = """
            uuid -> UUID String
            inet4; inet6 -> String
            """;

    private static final String H2 = """
            tinyint -> Byte Integer
            decfloat -> BigDecimal
            clob; varchar_ignorecase(5); json; geometry -> String
            binary(20); varbinary(3); blob -> Bytes
            timestamp -> LocalDateTime
            timestamp with time zone -> Instant OffsetDateTime
            time with time zone -> OffsetTime
            interval year; interval month; interval year to month -> Period
            interval day; interval hour; interval minute; interval second; interval day to hour; interval day to minute -> Duration
            interval day to second; interval hour to minute; interval hour to second; interval minute to second -> Duration
            uuid; binary(16) -> UUID
            enum('S','M','L') -> Size String
            enum('S','M','L') array -> Sizes
            int array -> Integers
            varchar(3) array -> Strings
            java_object -> Bytes!
            row(a int, b varchar); geometry(polygon) -> String!
            """;

    private static final String SQLITE = """
            tinyint; mediumint; unsigned big int; int2; int8 -> Integer
            text; clob; nchar(5); nvarchar(5); varying character(5); native character(5); json; any -> String
            blob; any -> Bytes
            float; double; numeric -> Double
            datetime -> LocalDateTime Instant
            uuid -> UUID String
            """;

    private static final int ROWS = 25;
    private static final Mocks MOCK = Mocks.create();

    @DatabaseTest
    void everyTypeIsFilledOrRefusedByName(ScratchDatabase database) {
        if (database.engine() == Engine.POSTGRESQL) {
            database.execute(
                    "create type size as enum ('S', 'M', 'L')",
                    "create domain positive as int check (value > 0)",
                    "create type pair as (a int, b text)");
        }
        String own = switch (database.engine()) {
            case POSTGRESQL -> POSTGRESQL;
            case MYSQL -> MYSQL;
            case MARIADB -> MYSQL + MARIADB;
            case H2 -> H2;
            case SQLITE -> SQLITE;
        };
        Db db = Db.of(database.dataSource());
        Orm orm = Orm.builder(db).build();
        List<String> faults = new ArrayList<>();
        for (String line : (COMMON + own).lines().toList()) {
            String[] sides = line.split(" -> ", -1);
            for (String type : sides[0].split("; ", -1)) {
                db.execute("drop table if exists holders");
                db.execute("create table holders (id bigint primary key, held "
                        + type.replaceFirst("( check .*)?$", " not null$1") + ")");
                for (String holder : sides[1].split(" ", -1)) {
                    try {
                        check(orm, holder);
                    } catch (RuntimeException | AssertionError ex) {
                        faults.add(type + " as " + holder + ": " + NestedExceptionUtils.getMostSpecificCause(ex));
                    }
                    db.table("holders").delete();
                }
            }
        }
        assertThat(faults).isEmpty();
    }

    private static void check(Orm orm, String holder) {
        Class<?> entity = ClassUtils.resolveClassName(Holders.class.getName() + "$Of" + holder.replace("!", ""), null);
        Factory<?> factory = new Factories(orm, MOCK, List.of(), Clock.systemUTC()).of(entity);
        if (holder.endsWith("!")) {
            assertThatThrownBy(factory::create)
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("the column 'held'");
        } else {
            factory.create(ROWS);
            assertThat(orm.query(entity).get()).hasSize(ROWS).extracting("held").doesNotContainNull();
        }
    }
}
