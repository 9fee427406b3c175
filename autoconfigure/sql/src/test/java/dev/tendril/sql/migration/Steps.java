package dev.tendril.sql.migration;

import dev.tendril.sql.Db;
import dev.tendril.sql.schema.Schema;
import java.util.function.BiConsumer;

/** Migrations for the tests. */
final class Steps {

    record Step(String name, BiConsumer<Schema, Db> forward, BiConsumer<Schema, Db> back) implements Migration {

        @Override
        public void up(Schema schema, Db db) {
            forward.accept(schema, db);
        }

        @Override
        public void down(Schema schema, Db db) {
            back.accept(schema, db);
        }
    }

    private Steps() {}

    static Step creating(String name, String table) {
        return new Step(
                name,
                (schema, db) -> schema.create(table, t -> {
                    t.id();
                    t.string("text");
                }),
                (schema, db) -> schema.drop(table));
    }

    static Step running(String name, BiConsumer<Schema, Db> work) {
        return new Step(name, work, (schema, db) -> {});
    }
}
