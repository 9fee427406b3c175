package dev.tendril.sql;

import static dev.tendril.sql.Shop.names;
import static dev.tendril.sql.Shop.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.fixtures.UnderEverySetting;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;

@UnderEverySetting
class WriteTests {

    private Db db;
    private Query users;

    @BeforeEach
    void open(ScratchDatabase database) {
        db = Shop.open(database);
        users = db.table("users");
    }

    @DatabaseTest
    void insertsReturnTheirKeysInOrder() {
        assertThat(users.insertGetId(row("email", "e", "name", "E"))).isEqualTo(5);
        List<Map<String, Object>> rows = IntStream.range(0, 2500)
                .mapToObj(i -> i == 7
                        ? row("email", "m" + i, "name", "M", "active", false)
                        : row("email", "m" + i, "name", "M"))
                .toList();
        List<Long> ids = users.insertGetIds(rows);
        assertThat(ids).hasSize(2500).doesNotHaveDuplicates();
        assertThat(users.where("id", ids.get(2222)).value("email", String.class))
                .contains("m2222");
        assertThat(users.where("name", "M").where("active", false).values("id", Long.class))
                .containsExactly(ids.get(7));
        assertThat(users.insert(List.of())).isZero();
    }

    @DatabaseTest
    void aLongInsertAppliesWholeOrNotAtAll() {
        List<Map<String, Object>> rows = IntStream.range(0, 1500)
                .mapToObj(i -> row("email", "m" + i % 1499, "name", "M"))
                .toList();
        assertThatThrownBy(() -> users.insert(rows)).isInstanceOf(DuplicateKeyException.class);
        db.transaction(() -> {
            assertThatThrownBy(() -> users.insert(rows)).isInstanceOf(DuplicateKeyException.class);
            assertThat(users.count()).isEqualTo(4);
        });
    }

    @DatabaseTest
    void generatedKeysMovePastGivenOnes() {
        assertThatThrownBy(() -> db.transaction(() -> {
                    users.insert(row("id", 50, "email", "x", "name", "X"));
                    throw new IllegalStateException("undo");
                }))
                .hasMessage("undo");
        assertThat(users.count()).isEqualTo(4);
        users.insert(row("id", 100, "email", "e", "name", "E"));
        users.insert(row("id", 70, "email", "f", "name", "F"));
        assertThat(users.insertGetId(row("email", "g", "name", "G"))).isEqualTo(101);
    }

    @DatabaseTest
    void insertIgnoreSkipsOnlyDuplicates() {
        assertThat(users.insertIgnore(List.of(
                        row("email", "e", "name", "E"),
                        row("email", "ann@example.com", "name", "X"),
                        row("email", "e", "name", "Y"),
                        row("email", "f", "name", "F"))))
                .isEqualTo(2);
        assertThat(names(users)).containsExactly("Ann", "Bob", "Cy", "Di", "E", "F");
        assertThatThrownBy(() -> users.insertIgnore(row("email", "g", "name", null)))
                .isInstanceOf(DataIntegrityViolationException.class);
    }

    @DatabaseTest
    void insertsFromAQuery() {
        assertThat(db.table("orders")
                        .insertUsing(
                                List.of("user_id", "total"),
                                users.select("id", "age").where("age", 30)))
                .isEqualTo(2);
        assertThat(db.table("orders").where("total", 30).values("user_id", Long.class))
                .containsExactlyInAnyOrder(1L, 4L);
    }

    @DatabaseTest
    void returnsWrittenRows(ScratchDatabase database) {
        if (database.engine() == Engine.MYSQL) {
            assertThatThrownBy(() -> users.returning("id").delete())
                    .isInstanceOf(UnsupportedFeatureException.class)
                    .hasMessageContaining("MySQL does not support returning");
            assertThat(users.count()).isEqualTo(4);
            return;
        }
        assertThat(users.returning("id", "active").insert(row("email", "e", "name", "E")))
                .containsExactly(Map.of("id", 5L, "active", true));
        assertThat(users.where("id", 5).returning("name").delete()).containsExactly(Map.of("name", "E"));
        Supplier<List<Map<String, Object>>> update =
                () -> users.where("id", 1).returning("age").update(Map.of("age", 31));
        if (database.engine() == Engine.MARIADB) {
            assertThatThrownBy(update::get)
                    .isInstanceOf(UnsupportedFeatureException.class)
                    .hasMessageContaining("returning on update");
        } else {
            assertThat(update.get()).containsExactly(Map.of("age", 31));
        }
    }

    @DatabaseTest
    void updatesAndDeletes() {
        assertThat(users.update(Map.of("active", true)))
                .as("rows that match, changed or not")
                .isEqualTo(4);
        assertThat(users.where("age", 30).update(row("age", Raw.of("age * ?", 2), "boss_id", null)))
                .isEqualTo(2);
        assertThat(users.where("id", 2).increment("age", 5)).isEqualTo(1);
        assertThat(users.where("id", 1).decrement("age")).isEqualTo(1);
        assertThat(users.orderBy("id").values("age", Integer.class)).containsExactly(59, 45, null, 60);
        assertThat(users.whereNull("boss_id").delete()).isEqualTo(2);
        assertThat(names(users)).containsExactly("Bob", "Cy");
    }

    @DatabaseTest
    void writesRespectJoinsAliasesAndLimits() {
        assertThat(db.table("users as u")
                        .join("orders", "orders.user_id", "u.id")
                        .where("status", "paid")
                        .update(Map.of("age", 1)))
                .isEqualTo(2);
        assertThat(names(users.where("age", 1))).containsExactly("Ann", "Bob");
        assertThat(users.orderByDesc("name").limit(1).delete()).isEqualTo(1);
        assertThat(users.whereIn("id", users.select("boss_id").where("name", "Cy"))
                        .delete())
                .isEqualTo(1);
        assertThat(names(users)).containsExactly("Ann", "Cy");
        assertThatThrownBy(() -> users.groupBy("age").delete()).isInstanceOf(InvalidQueryException.class);
    }

    @DatabaseTest
    void updatesOrInserts() {
        assertThat(users.updateOrInsert(Map.of("email", "ann@example.com"), Map.of("name", "Ann")))
                .isFalse();
        assertThat(users.updateOrInsert(Map.of("email", "bob@example.com"), Map.of("name", "Rob")))
                .isFalse();
        assertThat(users.updateOrInsert(Map.of("email", "e"), Map.of("name", "E")))
                .isTrue();
        assertThat(names(users)).containsExactly("Ann", "Cy", "Di", "E", "Rob");
    }

    @DatabaseTest
    void upserts() {
        users.upsert(
                List.of(
                        row("email", "ann@example.com", "name", "A1", "age", 1),
                        row("email", "e", "name", "E", "age", 2),
                        row("email", "ann@example.com", "name", "A2", "age", 3)),
                List.of("email"));
        users.upsert(List.of(row("email", "bob@example.com", "name", "X", "age", 4)), List.of("email"), List.of("age"));
        assertThat(users.where("age", "<", 9).orderBy("age").values("name", String.class))
                .containsExactly("E", "A2", "Bob");
        assertThatThrownBy(() ->
                        users.upsert(List.of(row("id", 99, "email", "cy@example.com", "name", "Thief")), List.of("id")))
                .isInstanceOf(DuplicateKeyException.class);
        assertThat(users.where("name", "Thief").exists()).isFalse();
    }
}
