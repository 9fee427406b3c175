package dev.tendril.sql.migration;

import dev.tendril.sql.Db;
import dev.tendril.sql.schema.Schema;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The table that records which migrations, or which seeders, have run. Each row carries the version of its format. */
record History(Db db, String table, Clock clock) {

    private static final int FORMAT = 1;

    /** A row. One that is not finished was interrupted, and the detail says how far it got. */
    record Entry(
            String name,
            int batch,
            boolean finished,
            Instant ranAt,
            @Nullable String detail,
            int formatVersion) {}

    boolean exists() {
        return Schema.of(db).hasTable(table);
    }

    void create() {
        if (!exists()) {
            Schema.of(db).create(table, t -> {
                t.string("name", StepNames.LONGEST).primary();
                t.integer("batch");
                t.bool("finished");
                t.timestamp("ran_at");
                t.text("detail").nullable();
                t.integer("format_version");
            });
        }
    }

    /** In the order in which they ran. */
    List<Entry> entries() {
        List<Entry> entries = new ArrayList<>(exists() ? db.table(table).get(Entry.class) : List.of());
        if (entries.stream().anyMatch(entry -> entry.formatVersion() > FORMAT)) {
            throw new MigrationException(
                    "'" + table + "' was written by a newer release of Tendril.", "Upgrade Tendril.");
        }
        entries.sort(Comparator.comparingInt(Entry::batch).thenComparing(Entry::name, StepNames.NATURAL_ORDER));
        return entries;
    }

    void record(String name, int batch, boolean finished, @Nullable String detail) {
        Map<String, @Nullable Object> values = new HashMap<>();
        values.put("batch", batch);
        values.put("finished", finished);
        values.put("ran_at", clock.instant());
        values.put("detail", detail);
        values.put("format_version", FORMAT);
        db.table(table).updateOrInsert(Map.of("name", name), values);
    }

    void remove(String name) {
        db.table(table).where("name", name).delete();
    }

    History ofSeeders() {
        return new History(db, table + "_seeders", clock);
    }
}
