package dev.tendril.sql;

import static dev.tendril.sql.Shop.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.fixtures.UnderEverySetting;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.data.domain.Sort;

@UnderEverySetting
class SelectTests {

    record Person(long id, String name, Integer age, Long bossId) {}

    record Spend(String name, BigDecimal spent) {}

    private Db db;
    private Query users;
    private Query orders;

    @BeforeEach
    void open(ScratchDatabase database) {
        db = Shop.open(database);
        users = db.table("users");
        orders = db.table("orders");
    }

    @DatabaseTest
    void readsMapsRecordsAndMappedRows() {
        assertThat(users.select("id", "name as firstName", "active")
                        .orderBy("id")
                        .firstOrFail())
                .containsExactly(entry("id", 1L), entry("firstName", "Ann"), entry("active", true));
        assertThat(users.where("id", 3).get(Person.class)).containsExactly(new Person(3, "Cy", null, 2L));
        assertThat(users.where("id", 2).<String>get((row, n) -> row.getString("name")))
                .containsExactly("Bob");
        assertThat(users.where("id", 9).first()).isEmpty();
        assertThatThrownBy(() -> users.where("id", 9).firstOrFail()).isInstanceOf(RowNotFoundException.class);
        assertThatThrownBy(() -> users.get(Spend.class))
                .hasMessageContaining("Spend.spent matches none of the columns");
    }

    @DatabaseTest
    void readsValuesAndAggregates() {
        assertThat(users.orderByDesc("id").value("name", String.class)).contains("Di");
        assertThat(users.where("id", 3).value("age", Integer.class)).isEmpty();
        assertThat(users.orderBy("id").values("age", Integer.class)).containsExactly(30, 40, null, 30);
        assertThat(users.whereNotNull("age").distinct().orderBy("age").values("age", Integer.class))
                .containsExactly(30, 40);
        assertThat(users.where("age", 40).exists()).isTrue();
        assertThat(users.where("age", 41).exists()).isFalse();
        assertThat(users.min("age", Integer.class)).contains(30);
        assertThat(users.max("name", String.class)).contains("Di");
        assertThat(orders.sum("total")).isEqualByComparingTo("36.30");
        assertThat(orders.orderByDesc("total").limit(2).sum("total")).isEqualByComparingTo("30.30");
        assertThat(orders.where("id", 0).sum("total")).isZero();
        assertThat(users.whereIn("id", List.of(1, 2)).avg("id").orElseThrow()).isEqualByComparingTo("1.5");
        assertThat(orders.columnList()).containsExactly("id", "user_id", "total", "status");
    }

    @DatabaseTest
    void joinsTablesAndSubqueries() {
        assertThat(names(users.join("orders", "orders.user_id", "users.id"))).containsExactly("Ann", "Ann", "Bob");
        assertThat(names(db.table("users as u")
                        .leftJoin("orders o", "o.user_id", "u.id")
                        .whereNull("o.id")))
                .containsExactly("Cy", "Di");
        assertThat(users.rightJoin("orders", "orders.user_id", "users.id")
                        .whereNull("users.id")
                        .values("orders.id", Long.class))
                .containsExactly(4L);
        assertThat(users.crossJoin("orders").count()).isEqualTo(16);
        assertThat(names(users.join(
                        "orders", j -> j.on("orders.user_id", "users.id").where("status", "open"))))
                .containsExactly("Ann");
        Query spend = orders.select("user_id", "sum(total) as spent")
                .where("status", "paid")
                .groupBy("user_id");
        assertThat(users.join(spend, "s", j -> j.on("s.user_id", "users.id"))
                        .where("spent", ">", 6)
                        .get(Spend.class))
                .singleElement()
                .satisfies(row -> assertThat(row.spent()).isEqualByComparingTo("10.10"));
        assertThat(users.join("orders", "orders.user_id", "users.id")
                        .where("orders.id", 3)
                        .firstOrFail())
                .containsEntry("id", 2L);
    }

    @DatabaseTest
    void selectsFromSubqueriesAndAddsSubselects() {
        assertThat(names(db.from(users.where("age", 30), "young").where("young.id", ">", 1)))
                .containsExactly("Di");
        Query counted =
                users.addSubselect("orderCount", orders.select("count(*)").whereColumn("user_id", "users.id"));
        assertThat(counted.orderByDesc("orderCount").orderBy("id").values("orderCount", Integer.class))
                .containsExactly(2, 1, 0, 0);
        assertThat(counted.columnList()).startsWith("id", "email").endsWith("orderCount");
    }

    @DatabaseTest
    void groupsAndFiltersGroups() {
        Query byAge = users.whereNotNull("age").groupBy("age");
        assertThat(byAge.having("count(*)", ">", 1).values("age", Integer.class))
                .containsExactly(30);
        assertThat(byAge.select("age")
                        .selectRaw("count(*) as n")
                        .having("n", "=", 1)
                        .values("age", Integer.class))
                .containsExactly(40);
        assertThat(byAge.havingRaw("min(id) = ?", 1).orHaving("age", "=", 40).count())
                .isEqualTo(2);
    }

    @DatabaseTest
    void ordersAndSlices() {
        Query known = users.whereNotNull("age");
        assertThat(known.orderBy("age|asc,name", "DESC").values("name", String.class))
                .containsExactly("Di", "Ann", "Bob");
        assertThat(known.orderBy(" age desc , name | asc ").values("name", String.class))
                .containsExactly("Bob", "Ann", "Di");
        assertThat(users.orderBy(Sort.by(Sort.Order.asc("age").nullsLast())).values("age", Integer.class))
                .containsExactly(30, 30, 40, null);
        assertThat(users.orderBy(Sort.by(Sort.Order.desc("age").nullsFirst())).values("age", Integer.class))
                .containsExactly(null, 40, 30, 30);
        assertThat(names(users.offset(3))).containsExactly("Di");
        assertThat(names(users.forPage(2, 3))).containsExactly("Di");
        assertThat(names(users.limit(0))).isEmpty();
        assertThatThrownBy(() -> users.forPage(0, 3)).hasMessage("The page must be at least 1, not 0.");
    }

    @DatabaseTest
    void unitesQueries() {
        Query young = users.select("name").where("age", 30);
        Query first = users.select("name").orderBy("id").limit(2);
        assertThat(names(young.union(first))).containsExactly("Ann", "Bob", "Di");
        assertThat(names(young.unionAll(first).unionAll(young).limit(4))).containsExactly("Ann", "Ann", "Ann", "Bob");
        assertThat(names(young.union(first).where("name", "<>", "Ann"))).containsExactly("Bob", "Di");
        assertThat(young.unionAll(first.union(young)).get()).hasSize(5);
    }

    @DatabaseTest
    void usesCommonTableExpressions() {
        assertThat(names(db.table("young").with("young", users.where("age", 30)).where("id", ">", 1)))
                .containsExactly("Di");
        Query chain = users.select("id", "boss_id")
                .where("name", "Cy")
                .unionAll(db.table("users as u").select("u.id", "u.boss_id").join("chain", "chain.boss_id", "u.id"));
        Query bosses = db.table("chain")
                .withRecursive("chain", List.of("id", "boss_id"), chain)
                .where("id", "<", 3);
        assertThat(bosses.orderBy("id").values("id", Long.class)).containsExactly(1L, 2L);
        assertThat(bosses.select("id").distinct().count()).isEqualTo(2);
    }

    @DatabaseTest
    void bindingsFollowSqlOrder() {
        Query query = users.orderByRaw("abs(age - ?)", 39)
                .havingRaw("count(*) >= ?", 1)
                .where("name", "<>", "Di")
                .join("orders", j -> j.on("user_id", "users.id").where("status", "paid"))
                .selectRaw("age + ? as later", 100)
                .groupBy("age");
        assertThat(query.values("later", Integer.class)).containsExactly(140, 130);
    }

    @DatabaseTest
    void inlinedSqlGivesTheSameRows() {
        String tricky = "O'Neil \\ ? 😀";
        users.insert(Map.of("email", "o", "name", tricky));
        Query query = users.where("name", tricky)
                .orWhereIn("id", List.of(1, -2))
                .orWhereIn("email", List.of("x'", "bob@example.com"))
                .orWhere("active", false)
                .orderBy("id");
        assertThat(query.toSql()).doesNotContain("Neil");
        assertThat(db.select(query.toInlineSql())).hasSize(4).isEqualTo(query.get());
    }
}
