package dev.tendril.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.fixtures.UnderEverySetting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;

@UnderEverySetting
class PagingTests {

    @DatabaseTest
    void pagesHaveTheTrueTotal(ScratchDatabase database) {
        Db db = Shop.open(database);
        Query users = db.table("users");
        Page<Map<String, Object>> page = users.orderBy("id")
                .paginate(PageRequest.of(1, 1, Sort.by("name").descending()));
        assertThat(page.getContent()).singleElement().extracting("name").isEqualTo("Cy");
        assertThat(page.getTotalElements()).isEqualTo(4);
        Query joined = users.join("orders", "orders.user_id", "users.id");
        assertThat(total(joined)).isEqualTo(3);
        assertThat(total(joined.select("users.id", "orders.id").distinct())).isEqualTo(3);
        assertThat(total(joined.select("users.*").distinct())).isEqualTo(2);
        assertThat(total(users.select("age", "count(*) as n").groupBy("age").orderBy("n")))
                .isEqualTo(3);
        assertThat(total(users.select("age").distinct())).isEqualTo(3);
        assertThat(total(users.select("id").union(db.table("orders").select("user_id"))))
                .isEqualTo(5);
        assertThat(total(users.select("id").unionAll(users.select("id")).orderBy("id")))
                .isEqualTo(8);
        assertThat(users.paginate(PageRequest.of(9, 2)).getTotalElements()).isEqualTo(4);
    }

    @DatabaseTest
    void keysetPagesFollowTheOrderOverTiesAndNulls(ScratchDatabase database) {
        Query numbers = Shop.numbers(Db.of(database.dataSource()), 40)
                .where("id", "<", 30)
                .orWhere("id", ">", 35);
        for (Query sorted : List.of(
                numbers.orderBy("rank,id"),
                numbers.orderBy("rank|desc,label"),
                numbers.orderByDesc("id"),
                numbers.orderBy(Sort.by(Sort.Order.asc("rank").nullsFirst(), Sort.Order.desc("id"))),
                numbers.select("rank", "count(*) as n").groupBy("rank").orderBy("n,rank"))) {
            assertThat(walk(sorted)).isEqualTo(sorted.get());
        }
        assertThat(walk(numbers.orderBy("rank"))).containsExactlyInAnyOrderElementsOf(numbers.get());
        assertThatThrownBy(() -> numbers.paginateAfter("1.zzz", 3)).isInstanceOf(InvalidQueryException.class);
    }

    @DatabaseTest
    void chunksVisitEachRowOnceWhileRowsChange(ScratchDatabase database) {
        Query numbers = Shop.numbers(Db.of(database.dataSource()), 40);
        Query some = numbers.where("id", "<", 20).orWhere("id", ">", 30);
        List<Long> expected = some.orderBy("rank,id").values("id", Long.class);

        assertThat(visit(some.orderBy("rank"), ids -> numbers.whereIn("id", ids).update(Map.of("rank", 99))))
                .isEqualTo(expected);
        assertThat(visit(
                        numbers.whereLike("label", "n%"),
                        ids -> numbers.whereIn("id", ids).update(Map.of("label", "x"))))
                .hasSize(40)
                .doesNotHaveDuplicates();
        assertThat(visit(numbers.orderBy("id").offset(3).limit(9), ids -> {}))
                .containsExactly(4L, 5L, 6L, 7L, 8L, 9L, 10L, 11L, 12L);
        assertThat(visit(some, ids -> numbers.whereIn("id", ids).delete()))
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(numbers.count()).isEqualTo(11);
    }

    @DatabaseTest
    void chunksNeedAKey(ScratchDatabase database) {
        Db db = Shop.open(database);
        Query derived = db.from(db.table("users"), "u");
        assertThatThrownBy(() -> visit(derived, ids -> {})).hasMessageContaining("keyedBy");
        assertThat(visit(derived.keyedBy("id"), ids -> {})).containsExactly(1L, 2L, 3L, 4L);
        Query joined = db.table("users").leftJoin("orders", "orders.user_id", "users.id");
        assertThat(visit(joined, ids -> {})).containsExactly(1L, 1L, 2L, 3L, 4L);
        assertThat(visit(joined.orderByDesc("name"), ids -> {})).containsExactly(4L, 3L, 2L, 1L, 1L);
    }

    @DatabaseTest
    void streamsGiveTheirConnectionBack(ScratchDatabase database) {
        Db db = Db.of(database.dataSource());
        Query numbers = Shop.numbers(db, 20);
        for (int i = 0; i < 15; i++) {
            try (Stream<Map<String, Object>> rows = numbers.orderBy("id").stream()) {
                assertThat(rows.findFirst().map(Shop::id)).contains(1L);
            }
            assertThat(numbers.stream().toList()).hasSize(20);
        }
        db.transaction(() -> {
            numbers.where("id", ">", 5).delete();
            assertThat(numbers.stream().toList()).hasSize(5);
        });
    }

    private static long total(Query query) {
        return query.paginate(PageRequest.of(0, 1)).getTotalElements();
    }

    private static List<Map<String, Object>> walk(Query query) {
        KeysetPage<Map<String, Object>> page = query.paginateAfter(null, 3);
        List<Map<String, Object>> rows = new ArrayList<>(page.items());
        while (page.hasNext()) {
            page = query.paginateAfter(page.next(), 3);
            rows.addAll(page.items());
        }
        return rows;
    }

    private static List<Long> visit(Query query, Consumer<List<Long>> action) {
        List<Long> visited = new ArrayList<>();
        query.chunk(4, rows -> {
            List<Long> ids = rows.stream().map(Shop::id).toList();
            assertThat(ids.size()).isBetween(1, 4);
            visited.addAll(ids);
            action.accept(ids);
        });
        return visited;
    }
}
