package dev.tendril.demo.data;

import dev.tendril.sql.Db;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.schema.Schema;
import java.util.List;
import org.springframework.stereotype.Component;

@Component
class V1CreateAccounts implements Migration {

    @Override
    public void up(Schema schema, Db db) {
        schema.create("users", t -> {
            t.id();
            t.string("name", 100);
            t.string("email").unique();
            t.string("password");
        });
        schema.create("roles", t -> {
            t.id();
            t.string("name").unique();
            t.string("permission");
        });
        schema.create("user_roles", t -> {
            t.foreignId("user_id").references("users").cascadeOnDelete();
            t.foreignId("role_id").references("roles").cascadeOnDelete();
            t.primary("user_id", "role_id");
        });
        schema.create("admins", t -> {
            t.id();
            t.string("email").unique();
            t.string("username").unique();
            t.string("password");
            t.string("role");
        });
    }

    @Override
    public void down(Schema schema, Db db) {
        List.of("admins", "user_roles", "roles", "users").forEach(schema::drop);
    }
}
