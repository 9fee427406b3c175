package dev.tendril.sql;

import static dev.tendril.sql.Shop.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.ScratchDatabase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;

class ConditionTests {

    private Db db;
    private Query users;

    @BeforeEach
    void open(ScratchDatabase database) {
        db = Shop.open(database);
        users = db.table("users");
    }

    @DatabaseTest
    void comparesWithEachOperator() {
        assertThat(names(users.where("age", 30))).containsExactly("Ann", "Di");
        assertThat(names(users.where("age", "30"))).containsExactly("Ann", "Di");
        assertThat(names(users.where("age", "!=", 30))).containsExactly("Bob");
        assertThat(names(users.where("age", ">", 30))).containsExactly("Bob");
        assertThat(names(users.where("age", "<=", 30).where("name", " NOT LIKE ", "A%")))
                .containsExactly("Di");
        assertThat(names(users.where(Map.of("age", 30, "boss_id", 1)))).containsExactly("Di");
        assertThat(names(users.whereBetween("age", 31, 40))).containsExactly("Bob");
        assertThat(names(users.whereNotBetween("age", 31, 40))).containsExactly("Ann", "Di");
        assertThat(names(users.where("active", false).orWhereBetween("age", 31, 40)))
                .containsExactly("Bob", "Cy");
        assertThat(names(users.whereColumn("boss_id", "<", "id").whereLike("email", "%y@%")))
                .containsExactly("Cy");
    }

    @DatabaseTest
    void nullMeansIsNull() {
        assertThat(names(users.where("age", null))).containsExactly("Cy");
        assertThat(names(users.whereNotNull("age").whereNull("boss_id"))).containsExactly("Ann");
        assertThat(names(users.whereIn("age", Arrays.asList(40, null)))).containsExactly("Bob", "Cy");
        assertThat(names(users.whereNotIn("age", Arrays.asList(40, null)))).containsExactly("Ann", "Di");
        assertThatThrownBy(() -> users.where("age", ">", null)).isInstanceOf(InvalidQueryException.class);
    }

    @DatabaseTest
    void andBindsBeforeOrUnlessGrouped() {
        assertThat(names(users.where("name", "Cy").orWhere("name", "Ann").where("active", true)))
                .containsExactly("Ann", "Cy");
        assertThat(names(users.where(q -> q.where("name", "Cy").orWhere("name", "Ann"))
                        .where("active", true)))
                .containsExactly("Ann");
        assertThat(names(users.whereNot(q -> q.where("name", "Cy").orWhere("name", "Ann"))))
                .containsExactly("Bob", "Di");
        assertThat(names(users.where("active", true).whereRaw("name = ? or name = ? -- why?", "Cy", "Ann")))
                .containsExactly("Ann");
        assertThat(users.where(q -> q).count()).isEqualTo(4);
    }

    @DatabaseTest
    void whenKeepsItsAlternativesTogether() {
        Query active = users.where("active", true);
        assertThat(names(active.when(true, q -> q.where("name", "Ann").orWhere("name", "Cy"))))
                .containsExactly("Ann");
        assertThat(active.when(true, q -> q.orWhere("name", "Cy")).count()).isEqualTo(4);
        assertThat(active.when(false, q -> q.limit(1)).get()).hasSize(3);
        assertThat(active.when(false, q -> q.limit(1), q -> q.limit(2)).get()).hasSize(2);
    }

    @DatabaseTest
    void usesSubqueries() {
        Query theirs = db.table("orders").whereColumn("orders.user_id", "users.id");
        assertThat(names(users.whereExists(theirs))).containsExactly("Ann", "Bob");
        assertThat(names(users.whereNotExists(theirs))).containsExactly("Cy", "Di");
        Query buyers = db.table("orders").select("user_id").whereNotNull("user_id");
        assertThat(names(users.whereIn("id", buyers.orderBy("total").limit(1)))).containsExactly("Bob");
        assertThat(names(users.whereNotIn("id", buyers))).containsExactly("Cy", "Di");
        assertThat(names(users.where("age", db.table("users").select("max(age)"))))
                .containsExactly("Bob");
    }

    @DatabaseTest
    void containsTakesTextAsText() {
        for (String name : List.of("100%", "1000", "a_b", "axb", "c\\d!", "ÉCOLE [*?]")) {
            users.insert(Map.of("email", "e" + name.hashCode(), "name", name));
        }
        assertThat(names(users.whereContains("name", "0%"))).containsExactly("100%");
        assertThat(names(users.whereContains("name", "_"))).containsExactly("a_b");
        assertThat(names(users.whereContains("name", "\\D!"))).containsExactly("c\\d!");
        assertThat(names(users.whereContains("name", "école [*?]"))).containsExactly("ÉCOLE [*?]");
        assertThat(names(users.whereContains("name", "aNN").orWhereContains("age", "4")))
                .containsExactly("Ann", "Bob");
        assertThat(names(users.whereLike("name", "a\\_b"))).containsExactly("a_b");
    }

    @DatabaseTest
    void aNumberNeverMatchesOtherText() {
        assertThat(users.where("name", 0).count()).isZero();
        assertThat(users.whereIn("name", List.of(0)).count()).isZero();
    }

    @DatabaseTest
    void whereInTakesAnyNumberOfValues() {
        Query numbers = Shop.numbers(db, 3000);
        assertThat(numbers.whereIn("id", List.of()).count()).isZero();
        assertThat(numbers.whereNotIn("id", List.of()).count()).isEqualTo(3000);
        List<Long> even = LongStream.rangeClosed(1, 100_000)
                .map(i -> (100_001 - i) * 2)
                .boxed()
                .toList();
        assertThat(numbers.whereIn("id", even).count()).isEqualTo(1500);
        assertThat(numbers.whereNotIn("id", even).count()).isEqualTo(1500);
        List<String> labels = new ArrayList<>(even.stream().map(i -> "n" + i).toList());
        labels.addAll(List.of("\"n1\"", "n3,n5", "\\", "{n7}", "NULL"));
        assertThat(numbers.whereIn("label", labels).count()).isEqualTo(1500);
        assertThat(numbers.whereIn("id", even).delete()).isEqualTo(1500);
    }

    @DatabaseTest
    void queriesAreImmutable() {
        Query active = users.where("active", true);
        assertThat(active.where("age", 40).limit(1).get()).hasSize(1);
        assertThat(active.get()).hasSize(3);
    }
}
