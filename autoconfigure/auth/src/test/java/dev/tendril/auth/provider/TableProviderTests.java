package dev.tendril.auth.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.auth.AuthManager;
import dev.tendril.auth.AuthResult;
import dev.tendril.auth.AuthUser;
import dev.tendril.auth.Guard;
import dev.tendril.auth.kit.Person;
import dev.tendril.auth.kit.Reply;
import dev.tendril.auth.kit.Runners;
import dev.tendril.auth.kit.RunningApp;
import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import dev.tendril.sql.schema.Schema;
import dev.tendril.web.error.UnauthorizedException;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

class TableProviderTests {

    private static final String LEGACY = RunningApp.HASH.replace("{bcrypt}$2a", "$2y");

    @DatabaseTest
    void everyColumnAndQueryCanBeNamed(ScratchDatabase database) {
        Db db = Db.of(database.dataSource());
        UUID id = unusualTables(db);
        String query = db.table("memberships")
                .select("name")
                .where("member", id)
                .whereRaw("'?' <> ''")
                .toSql();
        Runners.on(
                        database,
                        "primary-key=userKey",
                        "fields=user,e_mail,badge",
                        "password-column=pw",
                        "permission-column=rights",
                        "roles-query=" + query,
                        "disabled-columns=banned_at",
                        "hidden=diary",
                        "visible=token_balance")
                .run(context -> {
                    Guard guard = context.getBean(AuthManager.class).defaultGuard();
                    assertThat(Stream.of(
                                            "ada",
                                            "ADA",
                                            " ada@example.com ",
                                            "7",
                                            "7x",
                                            "ádá@example.com",
                                            "%",
                                            "99999999999999999999")
                                    .map(login -> signsIn(guard, "identifier", login)))
                            .containsExactly(id + "", id + "", id + "", id + "", "", "", "", "");
                    assertThat(signsIn(guard, "e_mail", "ada")).isEmpty();
                    AuthResult login = guard.login(id);
                    AuthUser user = guard.user(
                                    guard.refresh(login.refreshToken()).accessToken())
                            .orElseThrow();
                    assertThat(user.roles()).containsExactly("editor");
                    assertThat(user.permissions()).containsExactly("a.read", "b.write");
                    assertThat(user.get("token_balance", Integer.class)).isEqualTo(3);
                    assertThat(user.toMap()).containsKeys("id", "user").doesNotContainKeys("pw", "diary", "api_token");
                    assertThat(db.table("users")
                                    .where("userKey", id)
                                    .value("pw", String.class)
                                    .orElseThrow())
                            .startsWith("{bcrypt}");
                    guard.logoutAll(id.toString().toUpperCase(Locale.ROOT));
                    assertThat(guard.devices(id)).isEmpty();
                    db.table("users").update(Map.of("banned_at", Instant.EPOCH));
                    assertThat(guard.find(id)).isEmpty();
                });
    }

    @DatabaseTest
    void twinsAndANarrowPasswordColumnLockNobodyOut(ScratchDatabase database) {
        Db db = Db.of(database.dataSource());
        Schema.of(db).create("users", t -> {
            t.increments("id");
            t.string("email");
            t.string("password", 60);
            t.bool("active");
        });
        db.table("users")
                .insert(Stream.of("bob@x.example", "Bob@x.example", "eve@x.example", "Eve@x.example")
                        .map(email -> Map.of("email", email, "password", LEGACY, "active", !email.startsWith("eve")))
                        .toList());
        Runners.on(database).run(context -> {
            Guard guard = context.getBean(AuthManager.class).defaultGuard();
            assertThat(Stream.of("bob@x.example", "Bob@x.example", "BOB@x.example", "eve@x.example", "bob@x.example")
                            .map(login -> signsIn(guard, "email", login)))
                    .containsExactly("1", "2", "", "4", "1");
            assertThat(db.table("users").values("password", String.class)).containsOnly(LEGACY);
            assertThat(guard.find("1x")).isEmpty();
            assertThat(guard.find(1).orElseThrow().id()).isEqualTo(1L);
        });
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.H2})
    void anArrayColumnGivesRolesAndPlainJson(ScratchDatabase database) {
        database.execute(
                "create table users (id int, email varchar(99), password varchar(99), roles varchar(9) array)",
                "insert into users values (1, 'a@x.example', '" + LEGACY + "', array['one', 'two'])");
        Runners.on(database, "upgrade-passwords=false").run(context -> {
            AuthUser user = context.getBean(AuthManager.class)
                    .defaultGuard()
                    .attempt(new Person(1, "a@x.example").credentials())
                    .user();
            assertThat(Reply.JSON.writeValueAsString(user))
                    .isEqualTo("{\"id\":1,\"email\":\"a@x.example\",\"roles\":[\"one\",\"two\"],\"permissions\":[]}");
            assertThat(context.getBean(Db.class).table("users").value("password", String.class))
                    .contains(LEGACY);
        });
    }

    /** Returns the key of the first user. */
    private static UUID unusualTables(Db db) {
        Schema.of(db).create("users", t -> {
            t.uuid("userKey").primary();
            Stream.of("user", "E_Mail", "pw", "diary", "token_balance", "api_token")
                    .forEach(name -> t.string(name).nullable());
            t.integer("badge").nullable();
            t.json("rights").nullable();
            t.timestamp("banned_at").nullable();
        });
        Schema.of(db).create("memberships", t -> {
            t.uuid("member");
            t.string("name");
        });
        UUID id = UUID.randomUUID();
        db.table("users")
                .insert(Map.of(
                        "userKey",
                        id,
                        "user",
                        "ada",
                        "E_Mail",
                        "Ada@Example.com",
                        "pw",
                        LEGACY,
                        "badge",
                        7,
                        "rights",
                        "[\"a.read\", \"b.write\"]",
                        "diary",
                        "x",
                        "token_balance",
                        "3",
                        "api_token",
                        "x"));
        db.table("users").insert(Map.of("userKey", UUID.randomUUID(), "user", "ada@example.com", "pw", LEGACY));
        db.table("memberships").insert(Map.of("member", id, "name", "ROLE_editor"));
        return id;
    }

    private static String signsIn(Guard guard, String field, String login) {
        try {
            return guard.attempt(Map.of(field, login, "password", Person.PASSWORD))
                    .user()
                    .id()
                    .toString();
        } catch (UnauthorizedException ex) {
            return "";
        }
    }
}
