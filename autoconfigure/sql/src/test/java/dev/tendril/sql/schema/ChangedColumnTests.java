package dev.tendril.sql.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.Query;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;

/** {@code change()} keeps what it was not asked to change. */
class ChangedColumnTests {

    private static final long BEYOND_INTEGERS = 5_000_000_000L;

    private Engine engine;
    private Db db;
    private Schema schema;
    private Query items;

    @BeforeEach
    void open(ScratchDatabase database) {
        engine = database.engine();
        db = Db.of(database.dataSource());
        schema = Schema.of(db);
        items = db.table("items");
    }

    @DatabaseTest
    void aWiderKeyIsStillGenerated() {
        schema.create("items", t -> t.increments("id"));
        items.insert(Map.of());
        items.where("id", items.insertGetId(Map.of())).delete();
        schema.alter("items", t -> t.bigInteger("id").change());
        assertThat(items.insertGetId(Map.of())).isEqualTo(3);
        items.insert(Map.of("id", BEYOND_INTEGERS));
        assertThat(items.insertGetId(Map.of())).isEqualTo(BEYOND_INTEGERS + 1);
    }

    @DatabaseTest
    void aKeyThatOthersPointAtCanBeWidened() {
        schema.create("items", t -> {
            t.increments("id");
            t.integer("parent_id").nullable().references("items");
        });
        schema.create(
                "parts",
                t -> t.integer("item_id").defaultValue(1).references("items").cascadeOnDelete());
        items.insert(Map.of());
        db.table("parts").insert(Map.of());
        schema.alter("items", t -> t.id().change());
        db.table("parts").insert(Map.of());
        schema.alter("parts", t -> t.foreignId("item_id").change());
        items.insert(Map.of("id", BEYOND_INTEGERS));
        db.table("parts").insert(Map.of("item_id", items.insertGetId(Map.of())));
        assertThatThrownBy(() -> items.insert(Map.of("parent_id", 9)))
                .isInstanceOf(DataIntegrityViolationException.class);
        items.where("id", 1).delete();
        assertThat(db.table("parts").values("item_id", Long.class)).containsExactly(BEYOND_INTEGERS + 1);
    }

    @DatabaseTest(Engine.POSTGRESQL)
    void aSerialKeyTakesItsSequenceAlong() {
        db.execute("create sequence loose as integer");
        db.execute("create table items (id serial primary key, n integer default nextval('loose'))");
        schema.alter("items", t -> {
            t.id().change();
            t.bigInteger("n").change();
        });
        db.select("select setval('items_id_seq', ?), setval('loose', ?)", BEYOND_INTEGERS, BEYOND_INTEGERS);
        assertThat(items.insertGetId(Map.of())).isEqualTo(BEYOND_INTEGERS + 1);
        assertThat(items.value("n", Long.class)).contains(BEYOND_INTEGERS + 1);
    }

    @DatabaseTest
    void aKeyFromAnExpressionIsStillGenerated() {
        String random = switch (engine) {
            case H2 -> "random_uuid()";
            case POSTGRESQL -> "gen_random_uuid()";
            case MARIADB, MYSQL -> "concat('', uuid())";
            case SQLITE -> "hex(randomblob(18))";
        };
        db.execute("create table items (id varchar(36) default (" + random + ") primary key, n integer)");
        schema.alter("items", t -> t.string("id", 40).change());
        db.execute("insert into items (n) values (1)");
        assertThat(items.value("id", String.class).orElseThrow()).hasSize(36);
    }

    @DatabaseTest
    void aKeyCanBecomeTextButNotGenerated() {
        schema.create("items", t -> {
            t.id();
            t.integer("n");
        });
        items.insert(Map.of("n", 1));
        assertThatThrownBy(() -> schema.alter("items", t -> t.id("n").change()))
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("cannot be changed into a generated key");
        schema.alter("items", t -> t.string("id").change());
        items.insert(Map.of("id", "b", "n", 2));
        assertThat(items.orderBy("n").values("id", String.class)).containsExactly("1", "b");
    }

    @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
    void aGeneratedKeyCanStillBeReplaced() {
        schema.create("items", Blueprint::id);
        schema.alter("items", t -> {
            t.bigInteger("id").change();
            t.dropPrimary();
            t.id("serial");
        });
        assertThat(items.insertGetId(Map.of("id", 7))).isEqualTo(1);
    }

    @DatabaseTest
    void theCollationStays() {
        db.execute("create table items (code "
                + switch (engine) {
                    case H2 -> "varchar_ignorecase(5)";
                    case POSTGRESQL -> "varchar(5) collate \"und-x-icu\"";
                    case MARIADB, MYSQL -> "varchar(5) character set latin1 collate latin1_bin";
                    case SQLITE -> "varchar(5) collate nocase";
                }
                + ")");
        db.execute("insert into items values ('a'), ('B')");
        schema.alter("items", t -> t.string("code", 50).change());
        assertThat(items.orderBy("code").value("code", String.class)).contains(engine.speaksMySql() ? "B" : "a");
        if (engine.speaksMySql() || engine == Engine.POSTGRESQL) {
            String collation = engine.speaksMySql() ? "collation(code)" : "pg_collation_for(code)";
            assertThat(db.select("select " + collation + " as c from items").get(0))
                    .containsEntry("c", engine.speaksMySql() ? "latin1_bin" : "\"und-x-icu\"");
        }
    }

    @DatabaseTest
    void checksAndComputedColumnsStay() {
        db.execute("create table items (n integer check (n <> 13), word varchar(9) check (word <> 'it''s'),"
                + " twice integer generated always as (n * 2 + length('it''s') - 4)"
                + (engine == Engine.H2 ? ")" : " stored)"));
        db.execute("insert into items (n, word) values (1, 'a')");
        schema.alter("items", t -> {
            t.bigInteger("twice").nullable().change();
            t.string("word", 20).change();
            if (engine != Engine.POSTGRESQL) {
                t.bigInteger("n").change();
            }
        });
        assertThatThrownBy(() -> items.insert(Map.of("n", 13, "word", "a"))).isInstanceOf(DataAccessException.class);
        assertThatThrownBy(() -> items.insert(Map.of("n", 2, "word", "it's"))).isInstanceOf(DataAccessException.class);
        items.insert(Map.of("n", 4, "word", "a"));
        assertThat(items.orderBy("n").values("twice", Long.class)).containsExactly(2L, 8L);
    }

    @DatabaseTest({Engine.H2, Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
    void theCommentStays() throws SQLException {
        if (engine.speaksMySql()) {
            db.execute("create table items (n integer comment 'it''s ?')");
        } else {
            db.execute("create table items (n integer)");
            db.execute("comment on column items.n is 'it''s ?'");
        }
        schema.alter("items", t -> t.string("n").change());
        try (Connection connection = db.dataSource().getConnection();
                ResultSet column = connection
                        .getMetaData()
                        .getColumns(connection.getCatalog(), null, engine == Engine.H2 ? "ITEMS" : "items", "%")) {
            assertThat(column.next()).isTrue();
            assertThat(column.getString("REMARKS")).isEqualTo("it's ?");
        }
    }

    @DatabaseTest({Engine.H2, Engine.MARIADB, Engine.MYSQL})
    void onUpdateStays() {
        db.execute("create table items (n integer, seen timestamp null on update current_timestamp)");
        db.execute("insert into items (n) values (1)");
        schema.alter("items", t -> t.timestamp("seen").nullable().change());
        items.increment("n");
        assertThat(items.value("seen", Instant.class)).isPresent();
    }

    @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
    void unsignednessAndInvisibilityStay() {
        db.execute("create table items (id int unsigned auto_increment primary key, n smallint unsigned,"
                + " secret int invisible)");
        db.execute("insert into items values (4000000000, 60000)");
        schema.alter("items", t -> {
            t.id().change();
            t.smallInteger("n").change();
            t.bigInteger("secret").nullable().change();
        });
        assertThat(items.insertGetId(Map.of("n", 65_535))).isEqualTo(4_000_000_001L);
        assertThatThrownBy(() -> items.insert(Map.of("n", -1))).isInstanceOf(DataAccessException.class);
        assertThat(db.select("select * from items").get(0)).containsOnlyKeys("id", "n");
    }
}
