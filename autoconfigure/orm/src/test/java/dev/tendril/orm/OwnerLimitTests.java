package dev.tendril.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.orm.Blog.Post;
import dev.tendril.orm.Blog.User;
import dev.tendril.sql.QueryLog;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import tools.jackson.databind.json.JsonMapper;

/** A limit for each owner gives the same answer in whichever form it is written. */
class OwnerLimitTests extends BlogTest {

    @DatabaseTest
    void aMatchingIndexChangesTheSqlOnPostgresqlAndNeverTheAnswer(ScratchDatabase database) {
        List<String> ranked = answers(false);

        blog.db.execute("create index by_views on posts (author_id, views desc)");
        blog.db.execute("create index by_id on posts (author_id, id)");
        blog.db.execute("create index by_body on comments (commentable_type, commentable_id, body)");

        assertThat(answers(database.engine() == Engine.POSTGRESQL))
                .isEqualTo(ranked)
                .startsWith("[A2 A3/3, Pinned/1, C1/1, /0]", "[A3/3, /1, /1, /0]", "[/3, /1, /1, /0]");
    }

    @DatabaseTest
    void anIndexThatCannotSortAnOwnersRowsIsNotReliedOn(ScratchDatabase database) {
        blog.db.execute("create index backwards on posts (views, author_id)");
        blog.db.execute("create index apart on posts (author_id, published, views)");
        blog.db.execute("create index by_id on comments (commentable_id, user_id, body)");
        if (database.engine() == Engine.POSTGRESQL) {
            blog.db.execute("create index partial on posts (author_id, views) where published");
            blog.db.execute("create index nulls on posts (author_id, views nulls first)");
            blog.db.execute("create index computed on posts ((author_id + 1), views)");
            blog.db.execute("create index ranges on posts using brin (author_id, views)");
        }

        assertThat(answers(false)).startsWith("[A2 A3/3, Pinned/1, C1/1, /0]");
    }

    @DatabaseTest
    void withoutATotalNothingIsCountedUntilItIsAskedFor() {
        for (String index : List.of("(title)", "(author_id, views)")) {
            blog.db.execute("create index i" + index.length() + " on posts " + index);
            List<User> all;
            try (QueryLog log = blog.db.startLog()) {
                all = users.with(
                                User::posts,
                                query ->
                                        query.orderByDesc("views").forPage(2, 1).withoutTotal())
                        .get();
                assertThat(log.queries())
                        .hasSize(2)
                        .noneMatch(query -> query.sql().contains("count("));
            }
            JsonMapper json = JsonMapper.builder()
                    .addModule(new OrmJacksonModule(() -> orm))
                    .build();

            assertThat(each(all, User::posts)).containsExactly("A3", "", "", "");
            assertThat(blog.inQueries(0, () -> json.writeValueAsString(all)))
                    .contains("A3")
                    .doesNotContain("postsCount");
            assertThat(blog.inQueries(
                            1,
                            () -> all.stream().map(user -> user.posts().count()).toList()))
                    .containsExactly(3L, 1L, 1L, 0L);
            assertThatThrownBy(all.get(0).posts()::page).hasMessageContaining("User.posts was loaded withoutTotal()");
        }
    }

    private List<String> answers(boolean lateral) {
        try (QueryLog log = blog.db.startLog()) {
            List<String> answers = List.of(
                    postsOf(query -> query.orderByDesc("views").limit(2)),
                    postsOf(query -> query.orderByDesc("views").forPage(2, 1)),
                    postsOf(query -> query.orderBy("views").limit(0)),
                    postsOf(query -> query.where("published", true)
                            .orWhere("title", "A2")
                            .orderBy("views")
                            .forPage(2, 2)),
                    postsOf(query -> query.withCount("comments").limit(1)),
                    show(users.with(User::popularPosts, query -> query.limit(1)).get(), User::popularPosts),
                    show(
                            posts.with(
                                            Post::getComments,
                                            query -> query.orderByDesc("body").limit(1))
                                    .get(),
                            Post::getComments),
                    each(users.with(User::latestPost).get(), User::latestPost).toString());
            assertThat(log.queries())
                    .hasSize(16)
                    .filteredOn(query -> query.sql().contains(" lateral "))
                    .hasSize(lateral ? 8 : 0);
            return answers;
        }
    }

    private String postsOf(UnaryOperator<EntityQuery<Post>> constraint) {
        return show(users.with(User::posts, constraint).get(), User::posts);
    }

    private static <T> String show(List<T> owners, Function<T, Many<?>> relation) {
        return owners.stream()
                .map(relation)
                .map(many -> Blog.labels(many) + "/" + many.count())
                .toList()
                .toString();
    }
}
