package dev.tendril.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.schema.Schema;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.BadSqlGrammarException;

class NamingTests {

    @DatabaseTest
    void requestTextCannotBecomeSql(ScratchDatabase database) {
        Db db = Shop.open(database);
        Query users = db.table("users");
        for (String text : List.of(
                "id; drop table users",
                "(select 1)",
                "id--",
                "id\" desc",
                "id`",
                "1",
                "",
                "id|sideways",
                "\"a\"\"b\"",
                "id/**/",
                "*",
                "x".repeat(200))) {
            assertThatThrownBy(() -> users.orderBy(text)).isInstanceOf(InvalidQueryException.class);
            assertThatThrownBy(() -> users.orderBy("id", text)).isInstanceOf(InvalidQueryException.class);
            assertThatThrownBy(() -> users.where(text, 1)).isInstanceOf(InvalidQueryException.class);
            assertThatThrownBy(() -> users.where("id", text, 1)).isInstanceOf(InvalidQueryException.class);
            assertThatThrownBy(() -> users.update(Map.of(text, 1))).isInstanceOf(InvalidQueryException.class);
            assertThatThrownBy(() -> db.table(text)).isInstanceOf(InvalidQueryException.class);
            assertThat(users.where("name", text).count()).isZero();
        }
        assertThatThrownBy(() -> users.orderBy("\"id; drop table users\"").get())
                .isInstanceOf(BadSqlGrammarException.class);
        assertThatThrownBy(() -> users.where("nme", "nme").get()).isInstanceOf(BadSqlGrammarException.class);
        assertThatThrownBy(() -> users.whereRaw("id = ? and age = ?", 1))
                .hasMessageContaining("2 placeholders but 1 bindings");
        assertThat(users.count()).isEqualTo(4);
    }

    @DatabaseTest
    void reservedWordsAreNames(ScratchDatabase database) {
        Db db = Db.of(database.dataSource());
        Schema.of(db)
                .create("group", t -> List.of("order", "user", "year", "value").forEach(t::integer));
        Query group = db.table("group");
        group.insert(Map.of("order", 1, "user", 2, "year", 3, "value", 4));
        group.where("user", 2).increment("value");
        assertThat(group.where("year", 3).orderBy("order").firstOrFail())
                .isEqualTo(Map.of("order", 1, "user", 2, "year", 3, "value", 5));
    }

    @DatabaseTest
    void unquotedDdlWorksInTheSpellingThatItUsed(ScratchDatabase database) {
        database.execute(
                "create table People (personId int primary key, firstName varchar(20), last_name varchar(20))");
        Db db = Db.of(database.dataSource());
        db.table("People").insert(Map.of("personId", 1, "firstName", "Ann", "last_name", "Lee"));
        assertThat(db.table("People")
                        .where("People.firstName", "Ann")
                        .firstOrFail()
                        .get("firstName"))
                .isEqualTo("Ann");
        assertThat(db.from(db.table("people"), "p").where("p.personId", 1).value("last_name", String.class))
                .contains("Lee");
    }

    @DatabaseTest
    void quotedNamesKeepTheirCase(ScratchDatabase database) {
        String quote = database.engine().speaksMySql() ? "`" : "\"";
        database.execute(
                "create table 'Artist' ('ArtistId' int primary key, 'Name' varchar(20), 'Home Town' varchar(20), 'lower' int)"
                        .replace("'", quote));
        Db db = Db.of(database.dataSource());
        db.table("Artist").insert(Map.of("ArtistId", 1, "Name", "A", "\"Home Town\"", "Oslo", "lower", 2));
        assertThat(db.table("Artist")
                        .where("Artist.\"Home Town\"", "Oslo")
                        .orderBy("lower")
                        .firstOrFail()
                        .keySet())
                .containsExactly("ArtistId", "Name", "Home Town", "lower");
    }

    @DatabaseTest(Engine.POSTGRESQL)
    void tablesMayBeInAnotherSchema(ScratchDatabase database) {
        database.execute("drop schema if exists other cascade", "create schema other");
        Db db = Db.of(database.dataSource());
        Schema.of(db).create("other.notes", t -> {
            t.id();
            t.string("text").index();
        });
        assertThat(db.table("other.notes").insertGetId(Map.of("text", "a"))).isEqualTo(1);
        assertThat(db.table("other.notes").where("other.notes.text", "a").count())
                .isEqualTo(1);
        assertThat(Schema.of(db).hasTable("notes")).isFalse();
    }
}
