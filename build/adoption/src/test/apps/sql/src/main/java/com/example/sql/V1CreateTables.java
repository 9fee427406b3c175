package com.example.sql;

import dev.tendril.sql.Db;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.schema.Schema;
import org.springframework.stereotype.Component;

@Component
class V1CreateTables implements Migration {

    @Override
    public void up(Schema schema, Db db) {
        schema.create("plants", t -> {
            t.id();
            t.string("name");
        });
    }

    @Override
    public void down(Schema schema, Db db) {
        schema.drop("plants");
    }
}
