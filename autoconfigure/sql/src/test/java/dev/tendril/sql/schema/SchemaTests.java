package dev.tendril.sql.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import dev.tendril.sql.Query;
import dev.tendril.sql.Raw;
import dev.tendril.sql.UnsupportedFeatureException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class SchemaTests {

    private Db db;
    private Schema schema;
    private Query teams;
    private Query players;

    @BeforeEach
    void create(ScratchDatabase database) {
        db = Db.of(database.dataSource());
        schema = Schema.of(db);
        schema.create("teams", t -> {
            t.id();
            t.string("name", 10).unique();
        });
        schema.create("players", t -> {
            t.increments("id");
            t.foreignId("team_id").nullable().references("teams").cascadeOnDelete();
            t.string("name").index();
        });
        teams = db.table("teams");
        players = db.table("players");
        teams.insert(Map.of("name", "Reds"));
        players.insert(Map.of("team_id", 1, "name", "Ann"));
    }

    @DatabaseTest
    void createsRenamesAndDropsTables() {
        schema.rename("players", "members");
        assertThat(schema.hasTable("players")).isFalse();
        assertThat(schema.hasColumn("members", "team_id")).isTrue();
        assertThat(schema.hasColumn("members", "teamxid")).isFalse();
        assertThatThrownBy(() -> schema.drop("teams")).isInstanceOf(DataAccessException.class);
        assertThat(db.table("members").count()).isEqualTo(1);
        schema.drop("members");
        schema.dropIfExists("members");
        schema.dropIfExists("teams");
        assertThat(schema.hasTable("teams")).isFalse();
    }

    @DatabaseTest
    void defaultsFillNewAndExistingRows() {
        schema.alter("teams", t -> {
            t.string("motto").defaultValue("it's ? \\ ok");
            t.text("story").defaultValue("long");
            t.integer("score").defaultValue(-1);
            t.smallInteger("size").defaultValue(Raw.of("5 + 6"));
            t.json("settings").defaultValue("[1]");
            t.timestamps();
            t.softDeletes();
            t.nullableMorphs("owner");
        });
        teams.insert(Map.of("name", "Blues"));
        assertThat(teams.get())
                .hasSize(2)
                .allSatisfy(team -> assertThat(team)
                        .contains(
                                entry("motto", "it's ? \\ ok"),
                                entry("story", "long"),
                                entry("score", -1),
                                entry("settings", "[1]"),
                                entry("deleted_at", null),
                                entry("owner_type", null),
                                entry("owner_id", null)));
        assertThat(teams.values("size", Integer.class)).containsExactly(11, 11);
        Instant created =
                teams.where("id", 2).value("created_at", Instant.class).orElseThrow();
        assertThat(created)
                .isBetween(Instant.now().minusSeconds(600), Instant.now().plusSeconds(600));
        assertThat(teams.where("id", 2).where("created_at", created).exists()).isTrue();
        assertThatThrownBy(() -> schema.alter("teams", t -> t.integer("required")))
                .isInstanceOf(DataIntegrityViolationException.class);
    }

    @DatabaseTest
    void changingAParentKeepsItsKeysAndChildren() {
        teams.where("id", teams.insertGetId(Map.of("name", "Gone"))).delete();
        schema.alter(
                "teams",
                t -> t.string("name", 30)
                        .nullable()
                        .defaultValue("A name of some length")
                        .change());
        assertThat(players.count()).isEqualTo(1);
        assertThat(teams.insertGetId(Map.of())).isEqualTo(3);
        assertThatThrownBy(() -> teams.insert(Map.of("name", "Reds"))).isInstanceOf(DuplicateKeyException.class);
        assertThatThrownBy(() -> schema.alter("teams", t -> t.string("name", 5).change()))
                .isInstanceOf(DataAccessException.class);
        assertThat(teams.where("id", 3).value("name", String.class)).contains("A name of some length");
        teams.where("id", 1).delete();
        assertThat(players.count()).isZero();
    }

    @DatabaseTest
    void renamesAndDropsColumns() {
        schema.alter("players", t -> {
            t.renameColumn("name", "title");
            t.integer("shirt").nullable();
            t.unique("title", "shirt");
            t.index("shirt", "title");
        });
        schema.alter("players", t -> t.dropColumn("team_id", "shirt"));
        players.insert(Map.of("title", "Ann"));
        assertThat(players.columnList()).containsExactly("id", "title");
        assertThat(players.values("title", String.class)).containsExactly("Ann", "Ann");
    }

    @DatabaseTest
    void renamesAndDropsIndexesAndKeys() {
        schema.alter("players", t -> {
            t.renameIndex("players_name_index", "by_name");
            t.renameForeign("players_team_id_foreign", "to_team");
        });
        schema.alter("teams", t -> t.renameUnique("teams_name_unique", "one_name"));
        assertThatThrownBy(() -> players.insert(Map.of("team_id", 9, "name", "X")))
                .isInstanceOf(DataIntegrityViolationException.class);
        assertThatThrownBy(() -> teams.insert(Map.of("name", "Reds"))).isInstanceOf(DuplicateKeyException.class);
        schema.alter("players", t -> {
            t.dropIndex("by_name");
            t.dropForeign("to_team");
        });
        schema.alter("teams", t -> t.dropUnique("one_name"));
        assertThat(players.insert(Map.of("team_id", 9, "name", "X")) + teams.insert(Map.of("name", "Reds")))
                .isEqualTo(2);
        assertThatThrownBy(() -> schema.alter("players", t -> t.dropIndex("by_name")))
                .isInstanceOf(DataAccessException.class);
    }

    @DatabaseTest
    void aNewForeignKeyChecksExistingRows() {
        schema.alter("players", t -> t.dropForeign(List.of("team_id")));
        players.insert(Map.of("team_id", 9, "name", "Orphan"));
        Runnable add = () -> schema.alter(
                "players", t -> t.foreign("team_id").references("teams", "id").onDelete(ReferentialAction.SET_NULL));
        assertThatThrownBy(add::run).isInstanceOf(DataIntegrityViolationException.class);
        players.where("team_id", 9).delete();
        add.run();
        teams.delete();
        assertThat(players.whereNull("team_id").count()).isEqualTo(1);
    }

    @DatabaseTest
    void compositeKeysComeAndGo() {
        String table = "a_table_with_a_name_so_long_that_index_names_are_cut";
        schema.create(table, t -> {
            t.integer("first_part");
            t.integer("second_part");
            t.index("second_part", "first_part");
            t.primary("first_part", "second_part");
        });
        Map<String, Integer> row = Map.of("first_part", 1, "second_part", 2);
        db.table(table).insert(row);
        assertThat(db.table(table).insertIgnore(row)).isZero();
        schema.alter(table, t -> {
            t.dropIndex(List.of("second_part", "first_part"));
            t.dropPrimary();
        });
        assertThat(db.table(table).insertIgnore(row)).isEqualTo(1);
        assertThatThrownBy(() -> schema.alter(table, t -> t.primary("first_part")))
                .isInstanceOf(DataAccessException.class);
    }

    @DatabaseTest(Engine.SQLITE)
    void aRebuildKeepsWhatWasWrittenByHand(ScratchDatabase database) {
        database.execute(
                "create table [Notes] (id integer primary key, -- the key, (really)\n"
                        + " body text not null collate nocase check (body <> 'bad, very'), data blob default x'00',"
                        + " team_id int references teams on delete set null not deferrable, size int as (length(body)))",
                "create view shouts as select upper(body) as body from Notes",
                "create trigger rename_team after insert on Notes begin update teams set name = new.body; end",
                "insert into Notes (body, team_id) values ('a', 1)");
        schema.alter("notes", t -> {
            t.string("body").nullable().change();
            t.bigInteger("team_id").nullable().change();
        });
        Query notes = db.table("notes");
        notes.insert(Map.of("body", "two"));
        assertThat(notes.where("body", "TWO").value("size", Integer.class)).contains(3);
        assertThat(db.table("shouts").values("body", String.class)).containsExactly("A", "TWO");
        assertThat(teams.values("name", String.class)).containsExactly("two");
        assertThatThrownBy(() -> notes.insert(Map.of("body", "bad, very")))
                .isInstanceOf(DataIntegrityViolationException.class);
        teams.delete();
        assertThat(notes.whereNull("team_id").count()).isEqualTo(2);
    }

    @DatabaseTest(Engine.SQLITE)
    void sqliteRefusesWhatWouldLoseRowsOrKeys(ScratchDatabase database) {
        db.transaction(() -> assertThatThrownBy(
                        () -> schema.alter("teams", t -> t.text("name").change()))
                .isInstanceOf(UnsupportedFeatureException.class));
        assertThat(players.count()).isEqualTo(1);
        Schema lax = Schema.of(Db.of(new DriverManagerDataSource(database.url().replace("foreign_keys=true&", ""))));
        assertThatThrownBy(() -> lax.create("fans", t -> t.foreignId("team_id").references("teams")))
                .hasMessageContaining("foreign_keys=true");
    }
}
