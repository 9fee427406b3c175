package dev.tendril.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.Engine;
import dev.tendril.orm.Blog.Country;
import dev.tendril.orm.Blog.Post;
import dev.tendril.orm.Blog.User;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

class QueryingTests extends BlogTest {

    static class PublishedOnly implements GlobalScope<Post> {

        @Override
        public EntityQuery<Post> apply(EntityQuery<Post> query) {
            return query.where("published", true).orWhere("views", "<", 0);
        }
    }

    @DatabaseTest
    void findsOrFails() {
        assertThat(orm.find(User.class, "2").map(User::name)).contains("Bob");
        assertThat(orm.find(User.class, "two")).isEmpty();
        assertThat(users.firstWhere("name", "Cy").map(User::id)).contains(3L);
        assertThat(posts.where("views", 10).orWhere("views", 20).find(2)).isEmpty();
        assertThatThrownBy(() -> orm.findOrFail(User.class, 4))
                .isInstanceOf(EntityNotFoundException.class)
                .hasMessage("User '4' was not found.");
        assertThatThrownBy(() -> users.where("id", 0).firstOrFail("Nobody")).hasMessage("Nobody");
        assertThatThrownBy(() -> users.where("id", 0).existsOrFail("Nobody")).hasMessage("Nobody");
        assertThat(orm.is(orm.findOrFail(Post.class, 1), posts.firstOrFail())).isTrue();
        assertThat(orm.is(orm.findOrFail(User.class, 1), posts.firstOrFail())).isFalse();
        assertThat(posts.limit(2).sum("views")).isEqualByComparingTo("40");
        assertThat(posts.max("views", Integer.class)).contains(99);
        assertThat(users.values("country.name", String.class)).containsExactly("Norway", "Norway", "Chile", null);
    }

    @DatabaseTest
    void filtersByRelations() {
        assertThat(blog.inQueries(1, () -> labels(users.has("posts.comments")))).isEqualTo("Ann Cy");
        assertThat(labels(users.has("posts", ">=", 2))).isEqualTo("Ann");
        assertThat(labels(users.has("posts.comments", ">=", 2))).isEqualTo("Ann");
        assertThat(labels(users.has("permissions", "=", 2))).isEqualTo("Ann");
        assertThat(labels(users.has("posts", "<", 1))).isEqualTo("Eve");
        assertThat(labels(users.doesntHave("posts.comments"))).isEqualTo("Bob Eve");
        assertThat(labels(users.doesntHave("posts").orHas("roles", ">", 1))).isEqualTo("Ann Eve");
        assertThat(labels(users.has("manager").orDoesntHave("country"))).isEqualTo("Bob Cy Eve");
        assertThat(labels(users.whereHas("posts", query -> query.where("published", true), ">", 1)))
                .isEqualTo("Ann");
        assertThat(labels(users.whereDoesntHave("posts", query -> query.where("published", false))))
                .isEqualTo("Bob Cy Eve");
        assertThat(labels(users.where("id", 5).orWhereHas("posts.comments.user", query -> query.where("name", "Ann"))))
                .isEqualTo("Cy Eve");
        assertThat(labels(users.where("id", 1).orWhereDoesntHave("roles", query -> query.whereLike("name", "e%"))))
                .isEqualTo("Ann Cy Eve");
        assertThat(labels(users.whereHas(User::latestPost, query -> query.whereLike("title", "%1"))))
                .isEqualTo("Cy");
    }

    @DatabaseTest
    void anOrNeverReachesAnotherOwner() {
        assertThat(labels(users.whereHas(
                        User::posts, query -> query.where("views", 5).orWhere("views", 40))))
                .isEqualTo("Bob Cy");
        assertThat(labels(users.where("name", "Ann").orWhere("name", "Gone"))).isEqualTo("Ann");
        assertThat(labels(posts.where("authorId", 1).scope(Post::popular))).isEqualTo("A2");
    }

    @DatabaseTest
    void selfRelationsKeepTheirAliasesApart() {
        assertThat(labels(users.whereHas("reports.reports", query -> query.where("name", "Cy"))))
                .isEqualTo("Ann");
        assertThat(labels(users.whereHas(User::manager, query -> query.has("manager"))))
                .isEqualTo("Cy");
        List<User> all = users.withCount("reports")
                .with(User::reports, query -> query.withCount("reports").with("reports"))
                .get();
        assertThat(all).extracting(user -> user.reports().count()).containsExactly(1L, 1L, 0L, 0L);
        assertThat(blog.inQueries(0, () -> each(all.get(0).reports().list(), User::reports)))
                .containsExactly("Cy");
    }

    @DatabaseTest
    void aggregatesComeWithTheQueryOrForAllSiblings() {
        Function<List<User>, List<String>> describe = all -> all.stream()
                .map(user -> Stream.of(
                                user.roles().count(),
                                user.permissions().sum("weight").intValue(),
                                user.posts().min("views", Integer.class).orElse(-1),
                                user.posts().max("title", String.class).orElse("-"),
                                user.posts()
                                        .avg("views")
                                        .map(BigDecimal::intValue)
                                        .orElse(-1),
                                user.reports().exists())
                        .toList()
                        .toString())
                .toList();
        List<String> expected = List.of(
                "[2, 11, 10, A3, 20, true]",
                "[1, 1, 5, Pinned, 5, true]",
                "[0, 0, 40, C1, 40, false]",
                "[0, 0, -1, -, -1, false]");
        EntityQuery<User> eager = users.withCount("roles")
                .withSum("permissions", "weight")
                .withMin("posts", "views")
                .withMax("posts", "title")
                .withAvg("posts", "views")
                .withExists("reports");
        assertThat(blog.inQueries(1, () -> describe.apply(eager.get()))).isEqualTo(expected);
        assertThat(blog.inQueries(7, () -> describe.apply(users.get()))).isEqualTo(expected);
        User ann = users.withCount("posts", query -> query.where("published", true))
                .withSum("posts", "views", query -> query.where("views", 30).orWhere("views", 40))
                .firstOrFail();
        assertThat(ann.posts().count() + " " + ann.posts().sum("views").intValue())
                .isEqualTo("2 30");
    }

    @DatabaseTest
    void selectsAndSortsAlongAPath() {
        List<Post> all = blog.inQueries(
                1,
                orm.query(Post.class)
                        .has("author")
                        .addSubselect("countryName", "author.country.name")
                        .withCount("comments as total")
                        .orderBy("author.country.name,total|desc,id")::get);
        assertThat(all)
                .extracting(post -> post.title + " " + post.countryName + " " + post.total)
                .containsExactly("C1 Chile 1", "A1 Norway 2", "A3 Norway 1", "A2 Norway 0", "Pinned Norway 0");
        assertThat(posts.addSubselect(
                                "total",
                                blog.db
                                        .table("users")
                                        .select("count(*)")
                                        .whereColumn("users.manager_id", "posts.author_id"))
                        .firstOrFail()
                        .total)
                .isEqualTo(2);
        assertThat(labels(users.where("popularPosts.views", ">", 20))).isEqualTo("Ann Cy");
    }

    @DatabaseTest
    void globalScopesHoldOnEveryHop() {
        Orm scoped =
                blog.builder().globalScopes(() -> List.of(new PublishedOnly())).build();
        assertThat(scoped.find(Post.class, 2)).isEmpty();
        assertThat(scoped.query(Post.class)
                        .withoutGlobalScope(PublishedOnly.class)
                        .find(2))
                .isPresent();
        User ann = scoped.query(User.class).withCount("popularPosts").findOrFail(1);
        assertThat(Blog.labels(ann.posts()) + " " + ann.popularPosts().count()).isEqualTo("A1 A3 0");
        assertThat(ann.posts().query().withoutGlobalScopes().count()).isEqualTo(3);
        assertThat(scoped.query(Post.class).update(Map.of("views", 1))).isEqualTo(5);
        posts.where("id", 1).update(Map.of("published", false));
        assertThat(Blog.labels(scoped.findOrFail(Country.class, 1).comments)).isEqualTo("c3");
    }

    @DatabaseTest(Engine.H2)
    void aMistypedNameSuggestsTheNearest() {
        assertThatThrownBy(() -> posts.with("autor"))
                .hasMessage("Post has no relation 'autor'. Did you mean 'author'?");
        assertThatThrownBy(() -> users.has("posts.coments")).hasMessageContaining("Did you mean 'comments'?");
        assertThatThrownBy(() -> posts.where("author_id", 1)).hasMessageContaining("Did you mean 'authorId'?");
        assertThatThrownBy(() -> posts.orderBy("author.nme")).hasMessageContaining("Did you mean 'name'?");
        assertThatThrownBy(() -> users.with("manager.".repeat(20) + "manager")).hasMessageContaining("deeper than 16");
    }
}
