package dev.tendril.library;

import dev.tendril.sql.Db;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.schema.Schema;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

@Component
class V1Library implements Migration {

    @Override
    public void up(Schema schema, Db db) {
        schema.create("books", t -> {
            t.id();
            t.string("title");
        });
        schema.create("users", t -> {
            t.id();
            t.string("email");
            t.string("password");
            t.string("role");
        });
        db.table("books").insert(Map.of("title", "Emma"));
        db.table("users").insert(Map.of("email", "one@example.com", "password", "-", "role", "librarian"));
        db.table("users").insert(Map.of("email", "two@example.com", "password", "-", "role", "reader"));
    }

    @Override
    public void down(Schema schema, Db db) {
        List.of("users", "books").forEach(schema::drop);
    }
}
