package com.example.notes;

import dev.tendril.sql.Db;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.schema.Schema;
import org.springframework.stereotype.Component;

@Component
class V1CreateTables implements Migration {

    @Override
    public void up(Schema schema, Db db) {
        schema.create("users", t -> {
            t.id();
            t.string("name");
            t.string("email").unique();
            t.string("password");
        });
        schema.create("notes", t -> {
            t.id();
            t.foreignId("author_id").references("users");
            t.string("text", 200);
        });
    }

    @Override
    public void down(Schema schema, Db db) {
        schema.drop("notes");
        schema.drop("users");
    }
}
