package dev.tendril.sql.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import dev.tendril.sql.Query;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Function;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.dao.DataIntegrityViolationException;

/** {@code change()} refuses exactly when a row would change. */
class ChangedValueTests {

    private interface Type extends Function<Blueprint, ColumnDefinition> {}

    private static final Type TEXT = t -> t.string("amount");
    private static final Type SMALL = t -> t.smallInteger("amount");
    private static final Type INTEGER = t -> t.integer("amount");
    private static final Type BIG = t -> t.bigInteger("amount");
    private static final Type BOOL = t -> t.bool("amount");
    private static final Type CENTS = t -> t.decimal("amount", 8, 2);
    private static final Type FINE = t -> t.decimal("amount", 30, 20);
    private static final Type DOUBLE = t -> t.doublePrecision("amount");
    private static final Type DATE = t -> t.date("amount");
    private static final Type TIME = t -> t.time("amount");
    private static final Type DATE_TIME = t -> t.dateTime("amount");
    private static final Type TIMESTAMP = t -> t.timestamp("amount");
    private static final Type JSON = t -> t.json("amount");
    private static final Type BINARY = t -> t.binary("amount");
    private static final Instant NOON = Instant.parse("2024-07-01T12:00:00Z");
    private static final LocalDate DAY = LocalDate.of(2024, 7, 1);

    private final SoftAssertions softly = new SoftAssertions();
    private HikariDataSource pool;
    private Engine engine;
    private Db db;
    private Schema schema;
    private int tables;

    /** The session is far from UTC, and where it can be, set to cut and round without a word. */
    @BeforeEach
    void open(ScratchDatabase database) {
        engine = database.engine();
        pool = SmallPools.ofOne(database);
        pool.setConnectionInitSql(
                switch (engine) {
                    case H2, POSTGRESQL -> "set time zone 'Asia/Tokyo'";
                    case MARIADB, MYSQL -> "set time_zone = '+09:00', sql_mode = ''";
                    case SQLITE -> null;
                });
        db = Db.of(pool);
        schema = Schema.of(db);
    }

    @AfterEach
    void close() {
        pool.close();
        softly.assertAll();
    }

    @DatabaseTest
    void numbersAreNeitherRoundedNorClipped() {
        refused(CENTS, new BigDecimal("2.50"), INTEGER);
        refused(DOUBLE, 2.5, BIG);
        refused(BIG, 9_007_199_254_740_993L, DOUBLE);
        refused(INTEGER, 2, BOOL);
        becomes(FINE, new BigDecimal("1.23"), CENTS, new BigDecimal("1.23"));
        becomes(CENTS, new BigDecimal("2.00"), INTEGER, 2);
        becomes(CENTS, new BigDecimal("0.10"), DOUBLE, 0.1);
        becomes(DOUBLE, 0.1, CENTS, new BigDecimal("0.10"));
        becomes(BIG, -32_768L, SMALL, -32_768);
        becomes(BIG, 1L, BOOL, true);
        becomes(BOOL, true, BIG, 1L);
    }

    @DatabaseTest({Engine.H2, Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
    void aNumberMustFitItsNewSize() {
        refused(FINE, new BigDecimal("1.2345"), CENTS);
        refused(INTEGER, 1_000_000, CENTS);
        refused(INTEGER, 32_768, SMALL);
        refused(FINE, new BigDecimal("0.12345678901234567891"), DOUBLE);
        becomes(DOUBLE, 0.1 + 0.2, FINE, new BigDecimal("0.30000000000000004000"));
    }

    @DatabaseTest(Engine.SQLITE)
    void sqliteKeepsWhatIsBeyondTheDeclaredSize() {
        becomes(FINE, new BigDecimal("1.2345"), CENTS, new BigDecimal("1.2345"));
        becomes(INTEGER, 32_768, SMALL, 32_768);
        refused(TEXT, "0.12345678901234567891", FINE);
    }

    @DatabaseTest
    void textBecomesANumberOnlyIfItIsOne() {
        refused(TEXT, "007", INTEGER);
        refused(TEXT, "+4930123", BIG);
        refused(TEXT, "12 apples", INTEGER);
        refused(TEXT, "", INTEGER);
        refused(TEXT, "2.5", INTEGER);
        refused(TEXT, "maybe", BOOL);
        becomes(BINARY, "1234".getBytes(StandardCharsets.UTF_8), INTEGER, 1234);
        becomes(TEXT, "-7", INTEGER, -7);
        becomes(TEXT, "7.0", INTEGER, 7);
        becomes(TEXT, "1.5", CENTS, new BigDecimal("1.50"));
        becomes(TEXT, "1.5e3", DOUBLE, 1500.0);
    }

    @DatabaseTest
    void textIsNeverCut() {
        Type four = t -> t.string("amount", 4);
        refused(TEXT, "abcde", four);
        refused(TEXT, "abcd  ", four);
        refused(INTEGER, 12_345, four);
        refused(DOUBLE, 1.23456, four);
        refused(BINARY, new byte[] {(byte) 0xff, 1}, TEXT);
        becomes(TEXT, "äöüß", four, "äöüß");
        becomes(INTEGER, 1234, four, "1234");
        becomes(BINARY, "grün".getBytes(StandardCharsets.UTF_8), TEXT, "grün");
        becomes(TEXT, "a\\\\b", BINARY, "a\\\\b".getBytes(StandardCharsets.UTF_8));
    }

    @DatabaseTest
    void noPartOfATimeIsLost() {
        refused(DATE_TIME, DAY.atTime(0, 0, 0, 1000), DATE);
        refused(DATE_TIME, DAY.atTime(10, 30), TIME);
        refused(TIMESTAMP, NOON, DATE);
        refused(TIME, LocalTime.NOON, DATE_TIME);
        refused(TEXT, "2024-07-01 10:30:00", DATE);
        refused(TEXT, "2024-02-30", DATE);
        refused(TEXT, "now", DATE_TIME);
        if (engine == Engine.MARIADB) {
            refused(TEXT, "2024-07-01 14:00:00+02:00", TIMESTAMP);
        } else {
            becomes(TEXT, "2024-07-01 14:00:00+02:00", TIMESTAMP, NOON);
            becomes(TEXT, "2024-07-01 14:00:00+02:00", DATE_TIME, NOON);
        }
        becomes(DATE_TIME, DAY.atStartOfDay(), DATE, DAY);
        becomes(DATE, DAY, DATE_TIME, DAY.atStartOfDay());
        becomes(TIMESTAMP, Instant.parse("2024-07-01T00:00:00Z"), DATE, DAY);
        becomes(TEXT, "2024-07-01 12:00:00", TIMESTAMP, NOON);
        becomes(TEXT, "12:00:01", TIME, LocalTime.of(12, 0, 1));
        if (engine != Engine.SQLITE) {
            refused(TEXT, "2024-07-01 10:30:00.1234567", DATE_TIME);
        }
    }

    @DatabaseTest
    void instantsStayWhateverTheZones() {
        TimeZone usual = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        try {
            becomes(DATE_TIME, DAY.atTime(12, 0), TIMESTAMP, NOON);
            becomes(TIMESTAMP, NOON, DATE_TIME, DAY.atTime(12, 0));
        } finally {
            TimeZone.setDefault(usual);
        }
    }

    @DatabaseTest({Engine.H2, Engine.POSTGRESQL})
    void theSessionGetsItsZoneBack() {
        becomes(DATE_TIME, DAY.atTime(12, 0), TIMESTAMP, NOON);
        refused(TIMESTAMP, NOON, DATE);
        assertThat(db.select("select cast(extract(timezone_hour from current_timestamp) as integer) as h"))
                .containsExactly(Map.of("h", 9));
    }

    @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
    void inheritedMySqlTypesKeepTheirValues() {
        db.execute("create table old (at timestamp null, size enum('10', '20'), ratio float, flag bit(1))");
        db.execute("insert into old values (from_unixtime(?), '20', 1.2345678, 1)", NOON.getEpochSecond());
        schema.alter("old", t -> {
            t.timestamp("at").change();
            t.integer("size").change();
            t.bool("flag").change();
        });
        assertThat(db.table("old").value("at", Instant.class)).contains(NOON);
        assertThat(db.table("old").value("size", Integer.class)).contains(20);
        assertThat(db.table("old").value("flag", Boolean.class)).contains(true);
        assertThatThrownBy(() -> schema.alter("old", t -> t.string("ratio").change()))
                .hasMessageContaining("old.ratio");
    }

    @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
    void legacyTimestampsReadAsBefore() {
        Db legacy = db.withLegacyTimestamps(true);
        legacy.execute("create table old (at timestamp null)");
        legacy.table("old").insert(Map.of("at", NOON));
        Schema.of(legacy).alter("old", t -> t.timestamp("at").change());
        assertThat(legacy.table("old").value("at", Instant.class)).contains(NOON);
    }

    @DatabaseTest
    void documentsAndUuidsStayTheSame() {
        UUID id = UUID.fromString("0b1c2d3e-0000-4000-8000-00000000000a");
        becomes(TEXT, id.toString(), t -> t.uuid("amount"), id);
        becomes(t -> t.uuid("amount"), id, TEXT, id.toString());
        becomes(JSON, "[1]", TEXT, "[1]");
        assertThat(changed(TEXT, "[1]", JSON).value("amount", String.class)).contains("[1]");
        refused(TEXT, "{broken", JSON);
        if (engine == Engine.POSTGRESQL || engine == Engine.MYSQL) {
            refused(TEXT, "{\"a\": 1, \"b\": {\"a\": 2}, \"a\": 3}", JSON);
            changed(TEXT, "[{\"a\": \"a\", \"b\": {\"a\": 2}}, {\"a\": 0.1}]", JSON);
        }
        if (engine == Engine.MYSQL) {
            refused(TEXT, "[0.12345678901234567891]", JSON);
        }
    }

    @DatabaseTest
    void aNullIsNotReplaced() {
        schema.create("gaps", t -> t.integer("amount").nullable());
        db.execute("insert into gaps values (null)");
        assertThatThrownBy(() -> schema.alter(
                        "gaps", t -> t.integer("amount").defaultValue(0).change()))
                .isInstanceOf(DataIntegrityViolationException.class)
                .hasMessageContaining("gaps.amount");
        schema.alter("gaps", t -> t.date("amount").nullable().change());
        assertThat(db.table("gaps").whereNull("amount").count()).isEqualTo(1);
    }

    private void refused(Type from, Object value, Type to) {
        String table = filled(from, value);
        Map<String, Object> before = db.table(table).get().get(0);
        softly.assertThatThrownBy(() -> schema.alter(table, t -> to.apply(t).change()), "%s in %s", value, table)
                .isInstanceOf(DataIntegrityViolationException.class)
                .hasMessageContaining(table + ".amount");
        softly.assertThatCode(() ->
                        assertThat(db.table(table).get().get(0).get("amount")).isEqualTo(before.get("amount")))
                .doesNotThrowAnyException();
    }

    private void becomes(Type from, Object value, Type to, Object expected) {
        softly.assertThatCode(() -> {
                    Query rows = changed(from, value, to);
                    Object read = rows.value("amount", expected.getClass()).orElseThrow();
                    assertThat(read).isEqualTo(expected);
                    if (expected instanceof LocalDate || expected instanceof LocalDateTime) {
                        assertThat(rows.where("amount", expected).count()).isEqualTo(1);
                    }
                })
                .as("%s to %s", value, expected)
                .doesNotThrowAnyException();
    }

    private Query changed(Type from, Object value, Type to) {
        String table = filled(from, value);
        schema.alter(table, t -> to.apply(t).change());
        return db.table(table);
    }

    private String filled(Type type, Object value) {
        String table = "case" + ++tables;
        schema.create(table, type::apply);
        db.table(table).insert(Map.of("amount", value));
        return table;
    }
}
