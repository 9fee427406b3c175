package dev.tendril.sql.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.Query;
import dev.tendril.sql.UnsupportedFeatureException;
import dev.tendril.sql.migration.Migration;
import dev.tendril.sql.migration.Migrator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Enums, signs, checks, collations, and indexes that are partial or on expressions. */
class ConstraintTests {

    record Altering(String name, Consumer<Schema> work) implements Migration {

        @Override
        public void up(Schema schema, Db db) {
            work.accept(schema);
        }
    }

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
    void anEnumTakesExactlyItsValues(ScratchDatabase database) {
        Schema.of(Db.of(new DriverManagerDataSource(database.url(), database.username(), database.password())))
                .create(
                        "items",
                        t -> t.enumeration("state", "open", "it's ?", "grün\\").defaultValue("open"));
        items.insert(Map.of());
        items.insert(Map.of("state", "it's ?"));
        items.insert(Map.of("state", "grün\\"));
        List.of("OPEN", "open ", "grun\\", "1", "").forEach(value -> rejects(Map.of("state", value)));
        assertThat(items.orderBy("state").values("state", String.class)).containsExactly("grün\\", "it's ?", "open");
    }

    @DatabaseTest
    void anEnumCanBeRenamedChangedAndDropped() {
        schema.create("things", Blueprint::id);
        schema.alter("things", t -> t.enumeration("kind", "a", "ü").defaultValue("ü"));
        schema.alter("things", t -> t.renameColumn("kind", "state"));
        schema.rename("things", "items");
        schema.create("things", t -> t.enumeration("kind", "x"));
        items.insert(Map.of());
        assertThatThrownBy(() -> alter(t -> t.enumeration("state", "a", "c").change()))
                .isInstanceOf(DataIntegrityViolationException.class)
                .hasMessageContaining("items.state");
        rejects(Map.of("state", "c"));
        alter(t -> t.enumeration("state", "ü", "c").change());
        items.insert(Map.of("state", "c"));
        rejects(Map.of("state", "a"));
        alter(t -> t.string("state").change());
        items.insert(Map.of("state", "a"));
        alter(t -> t.enumeration("state", "a", "c", "ü").change());
        alter(t -> t.dropColumn("state"));
        assertThat(items.count()).isEqualTo(3);
    }

    @DatabaseTest
    void aColumnIsUnsignedUntilItIsMadeSigned() {
        schema.create("items", t -> {
            t.id().unsigned();
            t.foreignId("parent_id").nullable().references("items");
            t.integer("stock").unsigned().defaultValue(0);
            t.decimal("price", 5, 2).unsigned().defaultValue(0);
        });
        items.insert(Map.of("parent_id", items.insertGetId(Map.of())));
        rejects(Map.of("price", -0.5));
        alter(t -> t.bigInteger("stock").change());
        rejects(Map.of("stock", -1));
        alter(t -> t.bigInteger("stock").signed().change());
        items.insert(Map.of("stock", -1));
        assertThatThrownBy(() -> alter(t -> t.bigInteger("stock").unsigned().change()))
                .isInstanceOf(DataIntegrityViolationException.class)
                .hasMessageContaining("items.stock");
    }

    @DatabaseTest
    void aForeignIdFitsAnInheritedKey() {
        String unsigned = engine.speaksMySql() ? " unsigned" : "";
        db.execute("create table small (id int" + unsigned + " primary key)");
        db.execute("create table large (id bigint" + unsigned + " primary key)");
        db.execute("insert into small values (1)");
        db.execute("insert into large values (1)");
        schema.create("items", t -> t.foreignId("small_id").references("small"));
        alter(t -> t.foreignId("large_id").nullable().references("large"));
        alter(t -> t.foreignId("small_id").nullable().change());
        items.insert(Map.of("small_id", 1));
        items.insert(Map.of("large_id", 1));
        rejects(Map.of("small_id", 2));
        rejects(Map.of("large_id", 2));
    }

    @DatabaseTest
    void checksComeAndGo() {
        schema.create("items", t -> {
            t.integer("low").check("low > 0");
            t.integer("high").nullable();
            t.check("in_order", "low < high");
        });
        items.insert(Map.of("low", 5));
        rejects(Map.of("low", 0));
        rejects(Map.of("low", 2, "high", 1));
        assertThatThrownBy(() -> alter(t -> t.integer("low").check("low > 9").change()))
                .isInstanceOf(DataIntegrityViolationException.class)
                .hasMessageContaining("items_low_check");
        rejects(Map.of("low", 0));
        alter(t -> t.bigInteger("low").check("low > -9").change());
        items.insert(Map.of("low", 0));
        alter(t -> t.dropCheck(List.of("low")));
        items.insert(Map.of("low", -9));
        alter(t -> t.renameColumn("high", "top"));
        rejects(Map.of("low", 2, "top", 1));
        alter(t -> t.dropColumn("top"));
        assertThatThrownBy(() -> alter(t -> t.dropCheck("in_order"))).hasMessageContaining("no check named 'in_order'");
    }

    @DatabaseTest
    void theBinaryCollationTellsAllTextApart() {
        schema.create("items", t -> t.string("code", 9).collation("binary").unique());
        List.of("b", "a", "A", "a ", "ä").forEach(code -> items.insert(Map.of("code", code)));
        alter(t -> t.string("code", 20).change());
        assertThat(items.orderBy("code").values("code", String.class)).containsExactly("A", "a", "a ", "b", "ä");
    }

    @DatabaseTest
    void aCollationOfTheDatabaseIsTakenOrRefused() {
        schema.create("items", t -> t.string("code").collation("binary"));
        List.of("B", "a").forEach(code -> items.insert(Map.of("code", code)));
        assertThatThrownBy(
                        () -> alter(t -> t.string("code").collation("klingon").change()))
                .isInstanceOf(DataAccessException.class)
                .hasStackTraceContaining("klingon");
        if (engine != Engine.H2) {
            String name =
                    engine.speaksMySql() ? "utf8mb4_unicode_ci" : engine == Engine.SQLITE ? "nocase" : "und-x-icu";
            alter(t -> t.string("code").collation(name).change());
            assertThat(items.orderBy("code").values("code", String.class)).containsExactly("a", "B");
        }
        if (engine.speaksMySql()) {
            items.insert(Map.of("code", "日本"));
            assertThatThrownBy(() ->
                            alter(t -> t.string("code").collation("latin1_bin").change()))
                    .hasMessageContaining("character set lacks");
        }
    }

    @DatabaseTest
    void aPartialUniqueKeyLeavesOtherRowsOut() {
        schema.create("items", t -> {
            t.string("email", 50);
            t.integer("gone").nullable();
            t.unique("email").whereRaw("gone is null");
            t.index("gone").whereRaw("gone is not null");
        });
        db.execute("insert into items values ('a', 1), ('a', 1), ('a', null)");
        alter(t -> t.string("email", 60).change());
        alter(t -> t.bigInteger("gone").nullable().change());
        assertThatThrownBy(() -> items.insert(Map.of("email", "a"))).isInstanceOf(DuplicateKeyException.class);
        assertThat(items.get().get(0)).containsOnlyKeys("email", "gone");
        alter(t -> t.renameUnique("items_email_unique", "one_email"));
        alter(t -> t.dropUnique("one_email"));
        items.insert(Map.of("email", "a"));
        assertThatThrownBy(() -> alter(t -> t.unique("email").whereRaw("gone = 1")))
                .isInstanceOf(DataAccessException.class);
        alter(t -> t.unique("email").whereRaw("gone = 2"));
        alter(t -> t.dropColumn("gone"));
        assertThat(items.columnList()).containsExactly("email");
    }

    @DatabaseTest
    void anIndexMayBeOnAnExpression() {
        schema.create("items", t -> {
            t.integer("shop");
            t.string("email", 5).collation("binary");
        });
        Consumer<Blueprint> indexes = t -> {
            t.uniqueRaw("one_email", "shop", "lower(email)");
            t.indexRaw("by_double", "shop * 2");
        };
        if (engine == Engine.MARIADB) {
            assertThatThrownBy(() -> alter(indexes))
                    .isInstanceOf(UnsupportedFeatureException.class)
                    .hasMessageContaining("one_email");
            return;
        }
        alter(indexes);
        alter(t -> t.string("email", 50).change());
        db.execute("insert into items values (1, 'Annabel'), (2, 'annabel'), (1, 'Annabelle')");
        assertThatThrownBy(() -> items.insert(Map.of("shop", 1, "email", "ANNABEL")))
                .isInstanceOf(DuplicateKeyException.class);
        alter(t -> {
            t.dropIndex("by_double");
            t.dropColumn("email");
        });
        assertThat(items.columnList()).containsExactly("shop");
    }

    @DatabaseTest
    void aDryRunOfAllThisChangesNothing() {
        Consumer<Blueprint> changes = t -> {
            t.id().change();
            t.enumeration("code", "a").collation("binary").check("code <> 'x'").change();
            t.timestamp("at").nullable().change();
            t.unique("code").whereRaw("at is null");
            t.foreignId("parent_id").unsigned().nullable().references("items");
            t.dropCheck(List.of("code"));
        };
        schema.create("items", t -> {
            t.increments("id");
            t.string("code");
            t.dateTime("at").nullable();
        });
        items.insert(Map.of("code", "b"));
        Migration migration = new Altering("V1", dry -> {
            dry.alter("items", changes);
            dry.alter("not_yet", changes);
        });
        assertThat(Migrator.of(db, List.of(migration)).dryRun()).containsIgnoringCase("not_yet");
        items.insert(Map.of("code", "b"));
        assertThat(items.columnList()).containsExactly("id", "code", "at");
    }

    @DatabaseTest(Engine.H2)
    void mistakesAreNamed() {
        List<Consumer<Blueprint>> mistakes = List.of(
                t -> t.enumeration("wrong"),
                t -> t.enumeration("wrong", "a", "a"),
                t -> t.enumeration("wrong", "a").defaultValue("b"),
                t -> t.string("wrong").unsigned(),
                t -> t.integer("wrong").collation("binary"),
                t -> t.string("wrong").collation("a b"),
                t -> t.integer("n").check("wrong > ?"),
                t -> t.integer("wrong").check("wrong > 0").check("wrong < 9"),
                t -> t.indexRaw("wrong"));
        assertThat(mistakes)
                .allSatisfy(mistake -> assertThatThrownBy(() -> schema.create("items", mistake))
                        .isInstanceOf(InvalidQueryException.class)
                        .hasMessageContaining("wrong"));
    }

    private void alter(Consumer<Blueprint> changes) {
        schema.alter("items", changes);
    }

    private void rejects(Map<String, Object> row) {
        assertThatThrownBy(() -> items.insert(row), "%s", row)
                .isInstanceOf(DataAccessException.class)
                .rootCause()
                .message()
                .containsPattern("(?i)check|constraint|out of range");
    }
}
