package dev.tendril.orm;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.springframework.data.annotation.Id;

class ScaleTests {

    record Parent(
            @Id Long id,
            String code,
            @HasMany Many<Child> children,
            @HasMany(foreignKey = "code", localKey = "code") Many<Child> namesakes) {}

    record Child(@Id Long id, Long parentId, String code) {}

    @DatabaseTest
    void aHundredThousandParentsLoad(ScratchDatabase database) {
        Db db = fill(database, 100_000);
        EntityQuery<Parent> query = Orm.builder(db).build().query(Parent.class);
        List<Parent> parents = Blog.inQueries(db, 2, query.with("children")::get);
        assertThat(parents)
                .hasSize(100_000)
                .allMatch(parent -> parent.children().count() == (parent.id() % 10 == 0 ? 1 : 0));
        assertThat(parents.stream()
                        .filter(parent -> !parent.namesakes()
                                .list()
                                .equals(parent.children().list())))
                .isEmpty();
    }

    @DatabaseTest(Engine.H2)
    void keepingOneEntityDoesNotKeepItsResult(ScratchDatabase database) {
        List<Parent> parents = Orm.builder(fill(database, 100))
                .build()
                .query(Parent.class)
                .orderBy("id")
                .with("children")
                .get();
        Parent kept = parents.get(9);
        List<WeakReference<Object>> others = List.of(
                new WeakReference<>(parents.get(19)),
                new WeakReference<>(parents.get(19).children().list().get(0)));
        parents.clear();
        Awaitility.await().until(() -> {
            System.gc();
            return others.stream().allMatch(other -> other.refersTo(null));
        });
        assertThat(kept.namesakes().list()).hasSize(1);
    }

    @DatabaseTest(Engine.SQLITE)
    void memoryGrowsLinearly(ScratchDatabase database) {
        EntityQuery<Parent> query =
                Orm.builder(fill(database, 20_000)).build().query(Parent.class).with("children");
        query.limit(100).get();
        assertThat(allocatedBy(query)).isLessThan(12 * allocatedBy(query.limit(2000)));
    }

    private static long allocatedBy(EntityQuery<?> query) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        query.get();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    private static Db fill(ScratchDatabase database, int count) {
        database.execute(
                "create table parent (id bigint primary key, code varchar(9))",
                "create table child (id bigint primary key, parent_id bigint, code varchar(9))",
                "create index child_parent on child (parent_id)",
                "create index child_code on child (code)");
        Db db = Db.of(database.dataSource());
        db.table("parent")
                .insert(IntStream.rangeClosed(1, count)
                        .mapToObj(i -> Map.of("id", i, "code", "k" + i))
                        .toList());
        db.table("child")
                .insertUsing(
                        List.of("id", "parent_id", "code"),
                        db.table("parent")
                                .select("id", "id as parent_id", "code")
                                .whereRaw("id % 10 = 0"));
        return db;
    }
}
