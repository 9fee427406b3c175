package dev.tendril.sql;

import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.schema.Schema;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The tables that the query tests read. */
final class Shop {

    private Shop() {}

    static Db open(ScratchDatabase database) {
        return fill(Db.of(database.dataSource()));
    }

    static Db fill(Db db) {
        Schema schema = Schema.of(db);
        schema.create("users", t -> {
            t.id();
            t.string("email").unique();
            t.string("name");
            t.integer("age").nullable();
            t.bool("active").defaultValue(true);
            t.foreignId("boss_id").nullable();
        });
        schema.create("orders", t -> {
            t.id();
            t.foreignId("user_id").nullable();
            t.decimal("total", 10, 2);
            t.string("status").defaultValue("open");
        });
        db.table("users")
                .insert(List.of(
                        row("email", "ann@example.com", "name", "Ann", "age", 30, "active", true, "boss_id", null),
                        row("email", "bob@example.com", "name", "Bob", "age", 40, "active", true, "boss_id", 1),
                        row("email", "cy@example.com", "name", "Cy", "age", null, "active", false, "boss_id", 2),
                        row("email", "di@example.com", "name", "Di", "age", 30, "active", true, "boss_id", 1)));
        db.table("orders")
                .insert(List.of(
                        row("user_id", 1, "total", new BigDecimal("10.10"), "status", "paid"),
                        row("user_id", 1, "total", new BigDecimal("20.20"), "status", "open"),
                        row("user_id", 2, "total", new BigDecimal("5.00"), "status", "paid"),
                        row("user_id", null, "total", new BigDecimal("1.00"), "status", "open")));
        return db;
    }

    /** Fills {@code numbers} with the ids 1 to {@code count}; {@code rank} has ties and nulls. */
    static Query numbers(Db db, int count) {
        Schema.of(db).create("numbers", t -> {
            t.bigInteger("id").primary();
            t.integer("rank").nullable();
            t.string("label");
        });
        db.table("numbers")
                .insert(IntStream.rangeClosed(1, count)
                        .mapToObj(i -> row("id", i, "rank", i % 5 == 0 ? null : i % 3, "label", "n" + i))
                        .toList());
        return db.table("numbers");
    }

    static Map<String, Object> row(Object... pairs) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            row.put((String) pairs[i], pairs[i + 1]);
        }
        return row;
    }

    static List<String> names(Query users) {
        return users.orderBy("name").values("name", String.class);
    }

    static long id(Map<String, Object> row) {
        return ((Number) row.get("id")).longValue();
    }
}
