package dev.tendril.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.fixtures.UnderEverySetting;
import dev.tendril.sql.schema.ColumnDefinition;
import dev.tendril.sql.schema.Schema;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.springframework.dao.DataIntegrityViolationException;

@UnderEverySetting
class TypeTests {

    enum Mood {
        CALM,
        CROSS
    }

    record Sample(
            Instant at,
            LocalDate day,
            LocalDateTime wall,
            LocalTime clock,
            BigDecimal price,
            UUID token,
            Mood mood,
            Boolean flag,
            byte[] bytes,
            String text,
            Double ratio) {}

    private final TimeZone original = TimeZone.getDefault();

    @AfterEach
    void restoreZone() {
        TimeZone.setDefault(original);
    }

    @DatabaseTest
    void valuesComeBackUnchangedInAnyZone(ScratchDatabase database) {
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        Query samples = samples(database);
        // In New York the instant is in the hour that happens twice, and the wall time in the hour that is skipped.
        Sample sample = new Sample(
                Instant.parse("2024-11-03T06:30:00.123456Z"),
                LocalDate.of(1969, 12, 31),
                LocalDateTime.parse("2024-03-10T02:30:00.5"),
                LocalTime.of(23, 59),
                new BigDecimal("-12345678901.10"),
                UUID.randomUUID(),
                Mood.CROSS,
                false,
                new byte[] {0, -1, 39, 92},
                "naïve 😀 '\\",
                0.1);
        Map<String, Object> row = Shop.row(
                "at",
                sample.at(),
                "day",
                sample.day(),
                "wall",
                sample.wall(),
                "clock",
                sample.clock(),
                "price",
                sample.price(),
                "token",
                sample.token(),
                "mood",
                sample.mood(),
                "flag",
                sample.flag(),
                "bytes",
                sample.bytes(),
                "text",
                sample.text(),
                "ratio",
                sample.ratio());
        samples.insert(row);

        assertThat(samples.as(Sample.class).firstOrFail())
                .usingRecursiveComparison()
                .isEqualTo(sample);
        row.forEach((column, value) -> {
            assertThat(samples.where(column, value).count()).as(column).isEqualTo(1);
            assertThat(samples.whereIn(column, Collections.nCopies(300, value)).count())
                    .as(column)
                    .isEqualTo(1);
        });
        assertThat(samples.firstOrFail())
                .contains(
                        entry("day", sample.day()),
                        entry("wall", sample.wall()),
                        entry("price", sample.price()),
                        entry("flag", false),
                        entry("bytes", sample.bytes()));
        assertThat(samples.where("token", sample.token().toString())
                        .where("at", "<", sample.at().plusMillis(1))
                        .exists())
                .isTrue();
        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
        assertThat(samples.as(Sample.class).firstOrFail())
                .usingRecursiveComparison()
                .isEqualTo(sample);
    }

    @DatabaseTest
    void nullsComeBackAsNulls(ScratchDatabase database) {
        Query samples = samples(database);
        Map<String, Object> row = new HashMap<>();
        samples.columnList().forEach(column -> row.put(column, null));
        samples.insert(List.of(row, Map.of()));
        assertThat(samples.get(Sample.class))
                .hasSize(2)
                .allSatisfy(sample -> assertThat(sample).hasAllNullFieldsOrProperties());
    }

    @DatabaseTest
    void anInstantInAColumnWithNoZoneIsUtc(ScratchDatabase database) {
        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
        Query samples = samples(database);
        Instant instant = Instant.parse("2050-01-01T00:00:00Z");
        samples.insert(Map.of("wall", instant));
        assertThat(samples.value("wall", Instant.class)).contains(instant);
        assertThat(samples.value("wall", LocalDateTime.class)).contains(LocalDateTime.of(2050, 1, 1, 0, 0));
    }

    @DatabaseTest
    void jsonIsText(ScratchDatabase database) {
        Query samples = samples(database);
        samples.insert(Map.of("document", "{\"a\":[1,\"é\"]}"));
        assertThat(samples.firstOrFail().get("document")).asString().isEqualToIgnoringWhitespace("{\"a\":[1,\"é\"]}");
        assertThatThrownBy(() -> samples.insert(Map.of("document", "{oops")))
                .isInstanceOf(DataIntegrityViolationException.class);
    }

    @DatabaseTest
    void longDecimalsAreKeptOrRefused(ScratchDatabase database) {
        Query samples = samples(database);
        BigDecimal exact = new BigDecimal("123456789012345678.91");
        if (database.engine() == Engine.SQLITE) {
            assertThatThrownBy(() -> samples.insert(Map.of("price", exact)))
                    .hasMessageContaining("15 significant digits");
        } else {
            samples.insert(Map.of("price", exact));
            assertThat(samples.value("price", BigDecimal.class)).contains(exact);
        }
    }

    private static Query samples(ScratchDatabase database) {
        Db db = Db.of(database.dataSource());
        Schema.of(db)
                .create(
                        "samples",
                        t -> Stream.of(
                                        t.timestamp("at"),
                                        t.date("day"),
                                        t.dateTime("wall"),
                                        t.time("clock"),
                                        t.decimal("price", 20, 2),
                                        t.uuid("token"),
                                        t.string("mood"),
                                        t.bool("flag"),
                                        t.binary("bytes"),
                                        t.text("text"),
                                        t.doublePrecision("ratio"),
                                        t.json("document"))
                                .forEach(ColumnDefinition::nullable));
        return db.table("samples");
    }
}
