package dev.tendril.orm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import org.springframework.beans.DirectFieldAccessor;

/** Over random rows, every way of asking about every relation gives the same answer. */
class RandomDataTests {

    private static final String SEED = "20261220";

    private ScratchDatabase database;
    private Blog blog;

    @Property(seed = SEED, tries = 12)
    void h2(@ForAll Random random) {
        check(Engine.H2, random);
    }

    @Property(seed = SEED, tries = 12)
    void sqlite(@ForAll Random random) {
        check(Engine.SQLITE, random);
    }

    @Property(seed = SEED, tries = 12)
    void postgresql(@ForAll Random random) {
        check(Engine.POSTGRESQL, random);
    }

    @Property(seed = SEED, tries = 12)
    void mariadb(@ForAll Random random) {
        check(Engine.MARIADB, random);
    }

    @Property(seed = SEED, tries = 12)
    void mysql(@ForAll Random random) {
        check(Engine.MYSQL, random);
    }

    @AfterProperty
    void drop() {
        if (database != null) {
            database.close();
        }
    }

    private void check(Engine engine, Random random) {
        if (database == null) {
            database = engine.createDatabase();
            blog = new Blog(database);
            // On PostgreSQL, these relations then take their limits by LATERAL, and the others by ranking.
            blog.db.execute("create index by_author on posts (author_id, id)");
            blog.db.execute("create index by_subject on comments (commentable_type, commentable_id, id)");
        }
        refill(random);
        for (Class<?> type : Blog.ENTITIES) {
            Arrays.stream(type.getDeclaredFields())
                    .filter(field -> Relation.class.isAssignableFrom(field.getType()))
                    .forEach(field -> agree(blog.orm.query(type).orderBy("id"), field.getName()));
        }
    }

    private <T> void agree(EntityQuery<T> query, String name) {
        List<T> eager = query.with(name).get();
        List<List<?>> rows = of(eager, name, Blog::items);
        List<Long> counts = rows.stream().map(items -> (long) items.size()).toList();
        assertThat(of(query.get(), name, relation -> Blog.labels(Blog.items(relation))))
                .as(name)
                .isEqualTo(rows.stream().map(Blog::labels).toList());
        assertThat(of(query.withCount(name).get(), name, Relation::count))
                .as(name)
                .isEqualTo(counts);
        assertThat(of(query.get(), name, Relation::count)).as(name).isEqualTo(counts);
        assertThat(of(query.with(name, related -> related.limit(1)).get(), name, Relation::count))
                .as(name)
                .isEqualTo(counts);
        for (int least = 1; least <= 2; least++) {
            long wanted = least;
            List<T> expected = IntStream.range(0, eager.size())
                    .filter(i -> counts.get(i) >= wanted)
                    .mapToObj(eager::get)
                    .toList();
            assertThat(BlogTest.labels(query.has(name, ">=", least))).as(name).isEqualTo(Blog.labels(expected));
        }
        List<T> narrowed = query.with(name, related -> related.whereIn("id", List.of(1, 3)))
                .get();
        assertThat(BlogTest.labels(query.whereHas(name, related -> related.whereIn("id", List.of(1, 3)))))
                .as(name)
                .isEqualTo(Blog.labels(narrowed.stream()
                        .filter(entity -> holder(entity, name).exists())
                        .toList()));
    }

    private void refill(Random random) {
        List.of("permission_role", "role_user", "permissions", "roles", "comments", "posts", "users", "countries")
                .forEach(table -> blog.db.table(table).delete());
        Supplier<Integer> key = () -> random.nextInt(8) == 0 ? null : 1 + random.nextInt(5);
        Supplier<Instant> deleted = () -> random.nextInt(4) == 0 ? Instant.EPOCH : null;
        rows("countries", "id,name", 3, i -> Arrays.asList(i, "n" + i));
        rows(
                "users",
                "id,name,country_id,manager_id,deleted_at",
                6,
                i -> Arrays.asList(i, "u" + i, key.get(), key.get(), deleted.get()));
        rows(
                "posts",
                "id,title,author_id,views,published",
                10,
                i -> Arrays.asList(i, "p" + i, key.get(), 20 * random.nextInt(3), true));
        rows(
                "comments",
                "id,body,user_id,commentable_type,commentable_id",
                20,
                i -> Arrays.asList(
                        i,
                        "c" + i,
                        key.get(),
                        Arrays.asList("post", "post", "users", null).get(random.nextInt(4)),
                        1 + random.nextInt(10)));
        rows("roles", "id,name,deleted_at", 4, i -> Arrays.asList(i, "r" + i, deleted.get()));
        rows("permissions", "id,name", 4, i -> Arrays.asList(i, "m" + i));
        rows(
                "role_user",
                "user_id,role_id,active,note",
                12,
                i -> Arrays.asList(1 + random.nextInt(6), 1 + random.nextInt(5), random.nextBoolean(), "note" + i));
        rows(
                "permission_role",
                "role_id,permission_id",
                8,
                i -> Arrays.asList(1 + random.nextInt(4), 1 + random.nextInt(4)));
    }

    private void rows(String table, String columns, int count, IntFunction<List<?>> row) {
        blog.rows(
                table,
                columns,
                IntStream.rangeClosed(1, count)
                        .mapToObj(row)
                        .flatMap(List::stream)
                        .toArray());
    }

    private static <V> List<V> of(List<?> entities, String name, Function<Relation<?>, V> reading) {
        return entities.stream()
                .map(entity -> reading.apply(holder(entity, name)))
                .toList();
    }

    private static Relation<?> holder(Object entity, String name) {
        return (Relation<?>) new DirectFieldAccessor(entity).getPropertyValue(name);
    }
}
