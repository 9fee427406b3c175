package dev.tendril.demo.data;

import dev.tendril.sql.Db;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.schema.Schema;
import java.util.List;
import org.springframework.stereotype.Component;

@Component
class V2CreatePosts implements Migration {

    @Override
    public void up(Schema schema, Db db) {
        schema.create("posts", t -> {
            t.id();
            t.foreignId("author_id").index().references("users");
            t.string("title", 400);
            t.text("body");
            t.timestamp("created_at").index();
        });
        schema.create("tags", t -> {
            t.id();
            t.string("name", 40).unique();
        });
        schema.create("post_tag", t -> {
            t.foreignId("post_id").references("posts").cascadeOnDelete();
            t.foreignId("tag_id").references("tags").cascadeOnDelete();
            t.primary("post_id", "tag_id");
        });
        schema.create("comments", t -> {
            t.id();
            t.foreignId("post_id").references("posts").cascadeOnDelete();
            t.foreignId("author_id").references("users");
            t.text("body");
            t.timestamp("created_at");
            t.index("post_id", "created_at");
        });
    }

    @Override
    public void down(Schema schema, Db db) {
        List.of("comments", "post_tag", "tags", "posts").forEach(schema::drop);
    }
}
