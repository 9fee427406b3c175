package com.example.orm;

import dev.tendril.sql.Db;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.schema.Schema;
import org.springframework.stereotype.Component;

@Component
class V1CreateTables implements Migration {

    @Override
    public void up(Schema schema, Db db) {
        schema.create("beds", t -> {
            t.id();
            t.string("name");
        });
        schema.create("plants", t -> {
            t.id();
            t.foreignId("bed_id").references("beds");
            t.string("name");
        });
    }

    @Override
    public void down(Schema schema, Db db) {
        schema.drop("plants");
        schema.drop("beds");
    }
}
