package dev.tendril.orm.inherited;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.fixtures.UnderEverySetting;
import dev.tendril.orm.Orm;
import dev.tendril.sql.Db;
import dev.tendril.sql.KeysetPage;
import dev.tendril.sql.Query;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;

/** Whatever a table made by plain DDL holds is read, written back, found and walked exactly, or refused by name. */
@UnderEverySetting
class InheritedTypeTests {

    /** No sample equals any of these, though a database that converts loosely finds otherwise. */
    private static final List<Object> STRANGERS = List.of("1junk", "2024-02-29junk", false, 0, 0.75, new UUID(7, 7));

    private final TimeZone original = TimeZone.getDefault();
    private final List<String> faults = new ArrayList<>();
    private ScratchDatabase database;
    private Db db;
    private Orm orm;

    @AfterEach
    void restoreZone() {
        TimeZone.setDefault(original);
    }

    /** New York skips 02:30 on 10 March 2024 and has 01:30 twice on 3 November. The settings put the session in other zones. */
    @DatabaseTest
    void everyTypeHolds(ScratchDatabase scratch) {
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        database = scratch;
        if (database.engine() == Engine.POSTGRESQL) {
            database.execute(
                    "create type size as enum ('S', 'M', 'L')",
                    "create domain positive as int check (value > 0)",
                    "create type pair as (a int, b text)");
        }
        for (InheritedType type : InheritedTypes.of(database.engine())) {
            create(type);
            check(type);
        }
        assertThat(faults).isEmpty();
    }

    /** Row n and row 100 + n have the nth value, and row 99 has none. */
    private void create(InheritedType type) {
        String rows = IntStream.rangeClosed(1, type.values().size())
                .mapToObj(
                        n -> "(%d, %s), (%d, %2$s), ".formatted(n, type.values().get(n - 1), 100 + n))
                .collect(Collectors.joining());
        database.execute(
                "drop table if exists samples",
                "create table samples (id bigint primary key, held " + type.ddl() + ")",
                "insert into samples values " + rows + "(99, null)");
        db = Db.of(database.dataSource());
        orm = Orm.builder(db).build();
    }

    private void check(InheritedType type) {
        Query samples = db.table("samples");
        List<String> before = stored(type);
        for (long id : LongStream.rangeClosed(1, type.values().size()).toArray()) {
            step(
                    type,
                    "where " + id,
                    () -> finds(samples, samples.where("id", id).firstOrFail().get("held"), id));
            for (Class<?> entity : type.entities()) {
                step(type, entity.getSimpleName() + " " + id, () -> {
                    Object read = orm.save(orm.findOrFail(entity, id));
                    assertThat(stored(type)).isEqualTo(before);
                    Object held = new DirectFieldAccessor(read).getPropertyValue("held");
                    // A flag of 2 reads as true, and a day in a column of times as its midnight, but neither equals
                    // that.
                    if (entity == type.entities().get(0)
                            && held != null
                            && !(held instanceof Boolean && id > 1)
                            && !(held instanceof LocalDate && database.engine() == Engine.SQLITE)) {
                        assertThat(orm.query(entity)
                                        .where("held", held)
                                        .orderBy("id")
                                        .values("id", Long.class))
                                .as("found")
                                .containsExactly(id, 100 + id);
                    }
                });
            }
        }
        step(type, "walk", () -> walks(samples));
        if (!type.refusals().contains("where 1") && !type.values().contains("0")) {
            STRANGERS.forEach(value -> step(
                    type,
                    "stranger " + value,
                    () -> assertThat(matches(samples, value)).isEmpty()));
        }
        step(type, "map", () -> {
            List<Map<String, Object>> rows = samples.orderBy("id").get();
            rows.forEach(row -> samples.where("id", row.get("id")).update(row));
            samples.delete();
            samples.insert(rows);
            // A map has an instant and not its offset, and of SQLite's many forms for a value it has none.
            if (database.engine() == Engine.SQLITE || type.ddl().equals("timestamp with time zone")) {
                assertThat(samples.orderBy("id").get())
                        .usingRecursiveComparison()
                        .isEqualTo(rows);
            } else {
                assertThat(stored(type)).isEqualTo(before);
            }
        });
    }

    private static void finds(Query samples, Object value, long id) {
        Query ids = samples.orderBy("id");
        assertThat(ids.where("held", value).values("id", Long.class)).as("=").containsExactly(id, 100 + id);
        assertThat(ids.whereIn("held", List.of(value)).values("id", Long.class))
                .as("in")
                .containsExactly(id, 100 + id);
        assertThat(ids.whereIn("held", Collections.nCopies(201, value)).values("id", Long.class))
                .as("in many")
                .containsExactly(id, 100 + id);
        assertThat(ids.where("held", "<>", value).count()).as("<>").isEqualTo(ids.count() - 3);
    }

    /** Where the database itself parses the text, it may refuse it. */
    private static List<Long> matches(Query samples, Object value) {
        try {
            return samples.where("held", value).values("id", Long.class);
        } catch (DataAccessException refused) {
            return List.of();
        }
    }

    private static void walks(Query samples) {
        List<Long> all = samples.values("id", Long.class);
        Query distinct = samples.where("id", "<", 99);
        List<Long> byItself = new ArrayList<>();
        distinct.keyedBy("held").chunk(1, rows -> {
            byItself.add((Long) rows.get(0).get("id"));
            assertThat(byItself).as("as the key").doesNotHaveDuplicates();
        });
        assertThat(byItself).as("as the key").containsExactlyInAnyOrderElementsOf(distinct.values("id", Long.class));
        for (Query sorted : List.of(samples.orderBy("held"), samples.orderByDesc("held"))) {
            List<Long> paged = new ArrayList<>();
            String cursor = null;
            do {
                KeysetPage<Map<String, Object>> page = sorted.paginateAfter(cursor, 1);
                page.items().forEach(row -> paged.add((Long) row.get("id")));
                cursor = page.next();
            } while (cursor != null && paged.size() <= all.size());
            assertThat(paged).as("pages").containsExactlyInAnyOrderElementsOf(all);
            for (Query keyed : List.of(sorted, sorted.keyedBy("held", "id"))) {
                List<Long> chunked = new ArrayList<>();
                keyed.chunk(3, rows -> {
                    rows.forEach(row -> chunked.add((Long) row.get("id")));
                    assertThat(chunked).as("chunks").doesNotHaveDuplicates();
                });
                assertThat(chunked).as("chunks").containsExactlyInAnyOrderElementsOf(all);
            }
        }
    }

    private void step(InheritedType type, String name, Runnable work) {
        Throwable failure = catchThrowable(work::run);
        boolean refused = failure instanceof DataAccessException
                && failure.getMessage().toLowerCase(Locale.ROOT).contains("'held'");
        if (type.refusals().contains(name) ? !refused : failure != null) {
            faults.add(type.ddl() + ", " + name + ": "
                    + (failure == null ? "not refused" : NestedExceptionUtils.getMostSpecificCause(failure)));
        }
    }

    /** The rows in the database's own words, read without Tendril. */
    private List<String> stored(InheritedType type) {
        String exact = switch (database.engine()) {
            case POSTGRESQL -> "cast(held as text)";
            case H2 ->
                type.ddl().matches(".*(binary|blob|java).*")
                        ? "rawtohex(cast(held as varbinary))"
                        : "cast(held as varchar)";
            case SQLITE -> "quote(held)";
            case MARIADB, MYSQL ->
                type.ddl().startsWith("float") ? "cast(held as double)" : "hex(cast(held as binary))";
        };
        return new JdbcTemplate(database.dataSource())
                .queryForList("select " + exact + " from samples order by id", String.class);
    }
}
