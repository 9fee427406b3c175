package dev.tendril.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.Rival;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.orm.Blog.Post;
import dev.tendril.orm.Blog.User;
import dev.tendril.sql.Db;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.sql.DataSource;

/** Writes of entities and relations against another transaction, at each database's own isolation. */
class RelationRaceTests extends BlogTest {

    @DatabaseTest
    void aBulkWriteKeepsItsCondition(ScratchDatabase database) {
        EntityQuery<Post> draft = posts.where("id", 2).where("published", false);
        for (EntityQuery<Post> rows : List.of(
                draft,
                draft.limit(1),
                draft.whereHas("author", author -> author.where("name", "Ann")),
                draft.where("author.name", "Ann"),
                draft.lockForUpdate())) {
            database.execute("update posts set published = false where id = 2");
            assertThat(Rival.overtaking(database, "update posts set published = true where id = 2", rows::delete))
                    .as(rows.toSql())
                    .isZero();
        }
        assertThat(posts.find(2)).isPresent();
    }

    @DatabaseTest
    void aWriteThroughARelationSparesAChildThatHasMoved(ScratchDatabase database) {
        EntityQuery<Post> anns = users.findOrFail(1).posts().query();
        assertThat(Rival.overtaking(database, "update posts set author_id = 2 where id = 1", anns::delete))
                .isEqualTo(2);
        assertThat(labels(posts.where("authorId", 2))).isEqualTo("A1 Pinned");
    }

    @DatabaseTest
    void aSaveFindsThatItsRowIsGone(ScratchDatabase database) {
        Post post = posts.findOrFail(1);
        assertThatThrownBy(() -> Rival.overtaking(database, "delete from posts where id = 1", () -> orm.save(post)))
                .hasCauseInstanceOf(EntityNotFoundException.class);
    }

    /** SQLite refuses any write in a transaction whose snapshot is old. */
    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL, Engine.H2})
    void aSyncInAnOlderTransactionReplacesAnothersList() {
        afterReading(
                cy -> orm.relation(cy, User::roles).sync(List.of(1)),
                cy -> orm.relation(cy, User::roles).sync(List.of(2)));
        assertThat(roleIds()).containsExactly(2L);

        afterReading(
                cy -> orm.relation(cy, User::roles).sync(List.of(1)),
                cy -> orm.relation(cy, User::roles).sync(List.of(2, 4)));
        assertThat(roleIds()).containsExactly(2L, 4L);
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL, Engine.H2})
    void anAttachInAnOlderTransactionAddsNoSecondLink(ScratchDatabase database) {
        Consumer<User> attach = cy -> orm.relation(cy, User::roles).attach(1);
        afterReading(attach, attach);
        assertThat(roleIds()).containsExactly(1L);

        database.execute(
                "delete from role_user where user_id = 3",
                "create unique index one_link on role_user (user_id, role_id)");
        afterReading(attach, attach);
        assertThat(roleIds()).containsExactly(1L);
    }

    @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL, Engine.H2})
    void aSetInAnOlderTransactionReplacesAnothersChildren() {
        afterReading(
                cy -> orm.relation(cy, User::posts).set(List.of(7)),
                cy -> orm.relation(cy, User::posts).set(List.of(5, 4)));
        assertThat(labels(posts.where("authorId", 3))).isEqualTo("Pinned C1");
    }

    @DatabaseTest
    void simultaneousWritesLeaveOneOfTheirLists() {
        User cy = users.findOrFail(3);
        for (int round = 0; round < 5; round++) {
            Rival.together(2, i -> {
                orm.relation(cy, User::posts).set(List.of(i + 1));
                return orm.relation(cy, User::roles).sync(List.of(i + 1));
            });
            assertThat(roleIds()).hasSize(1);
            assertThat(posts.where("authorId", 3).count()).isEqualTo(1);
        }
    }

    @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
    void neighbouringOwnersDoNotDeadlock(ScratchDatabase database) {
        database.execute("alter table role_user add primary key (user_id, role_id)");
        Rival.together(4, thread -> {
            for (int i = 0; i < 15; i++) {
                blog.db.transaction(() -> orm.relation(orm.create(User.class, Map.of("name", "New")), User::roles)
                        .sync(List.of(1, 2)));
            }
            return true;
        });
        assertThat(blog.db.table("role_user").count()).isEqualTo(4 + 4 * 15 * 2);
    }

    @DatabaseTest
    void lazyReadsFromManyThreadsNeverWaitForEachOthersConnections(ScratchDatabase database) {
        Db db = Db.of(database.pool(pool -> {
            pool.setMaximumPoolSize(2);
            pool.setConnectionTimeout(10_000);
        }));
        Orm small = Orm.builder(db).entities(Blog.ENTITIES).build();
        for (int round = 0; round < 3; round++) {
            List<User> all = small.query(User.class).orderBy("id").get();
            Supplier<Integer> read = () ->
                    all.get(0).posts().list().size() + all.get(1).roles().list().size();
            assertThat(Rival.together(200, i -> i % 2 == 0 ? read.get() : db.transaction(read)))
                    .containsOnly(4);
        }
    }

    @DatabaseTest
    void aStreamLoadsItsRelationsWithoutASecondConnection(ScratchDatabase database) throws SQLException {
        blog.db
                .table("posts")
                .insert(Collections.nCopies(
                        2500, Map.of("author_id", 2, "title", "More", "views", 0, "published", true)));
        DataSource two = database.poolOf(2);
        Connection busy = two.getConnection();
        try (busy) {
            streamsWithRelations(Db.of(two));
        }
        streamsWithRelations(Db.of(database.poolOf(1)));
    }

    private static void streamsWithRelations(Db db) {
        EntityQuery<Post> more = Orm.builder(db)
                .entities(Blog.ENTITIES)
                .build()
                .query(Post.class)
                .where("title", "More");
        Supplier<List<String>> read = () -> more.with("author").stream()
                .map(post -> post.author.get().name() + " of " + post.country.get().name)
                .toList();

        assertThat(read.get()).hasSize(2500).containsOnly("Bob of Norway");
        assertThat(db.transaction(read)).hasSize(2500).containsOnly("Bob of Norway");
    }

    /** Reads Cy in a transaction, lets a rival's write commit, and only then writes. */
    private void afterReading(Consumer<User> rival, Consumer<User> write) {
        blog.db.transaction(() -> {
            User cy = users.findOrFail(3);
            Rival.elsewhere(() -> {
                        rival.accept(users.findOrFail(3));
                        return true;
                    })
                    .join();
            write.accept(cy);
        });
    }

    private List<Long> roleIds() {
        return blog.db.table("role_user").where("user_id", 3).orderBy("role_id").values("role_id", Long.class);
    }
}
