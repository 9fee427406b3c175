package dev.tendril.auth.kit;

import dev.tendril.auth.AuthEvent;
import dev.tendril.auth.spi.Access;
import dev.tendril.auth.spi.AuthFlow;
import dev.tendril.sql.Db;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.schema.Schema;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;

/** The app under test. */
@EnableAutoConfiguration
@Import({ShopRoutes.class, Shop.V1Tables.class})
public class Shop {

    public final List<AuthEvent> events = new CopyOnWriteArrayList<>();

    @EventListener
    void hear(AuthEvent event) {
        events.add(event);
    }

    /** Uses only what a starter of another author could. */
    @Bean
    static AuthFlow passwordChange() {
        return routes -> routes.endpoints()
                .ifPresent(base -> routes.route(HttpMethod.POST, base + "/password", Access.USER, call -> {
                            routes.guard().accounts().setPassword(call.user().id(), call.required("password"));
                            return ResponseEntity.noContent().build();
                        })
                        .use("password-confirmed:5m"));
    }

    static class V1Tables implements Migration {

        @Override
        public void up(Schema schema, Db db) {
            schema.create("users", t -> {
                t.id();
                t.string("email").unique();
                Stream.of("name", "password", "roles", "notes", "reset_token")
                        .forEach(name -> t.string(name).nullable());
                t.bool("enabled").defaultValue(true);
                t.softDeletes();
            });
            schema.create("grants", t -> {
                t.bigInteger("user_id");
                t.string("permission");
            });
            schema.create("admins", t -> {
                t.id();
                Stream.of("email", "username", "password", "role").forEach(t::string);
            });
            db.table("users")
                    .insert(Map.of("email", "first@example.com", "password", RunningApp.HASH, "roles", "admin"));
            db.table("admins")
                    .insert(Map.of(
                            "email",
                            RunningApp.ADMIN.email(),
                            "username",
                            "root",
                            "password",
                            RunningApp.HASH,
                            "role",
                            "admin"));
            db.table("admins")
                    .insert(Map.of(
                            "email",
                            "intern@example.com",
                            "username",
                            "intern",
                            "password",
                            RunningApp.HASH,
                            "role",
                            "intern"));
        }
    }
}
