package dev.tendril.demo.data;

import dev.tendril.sql.Db;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.schema.Schema;
import org.springframework.stereotype.Component;

@Component
class V3CreateCovers implements Migration {

    @Override
    public void up(Schema schema, Db db) {
        schema.create("covers", t -> {
            t.foreignId("post_id").primary().references("posts").cascadeOnDelete();
            t.string("media_type", 100);
            t.binary("content");
        });
    }

    @Override
    public void down(Schema schema, Db db) {
        schema.drop("covers");
    }
}
