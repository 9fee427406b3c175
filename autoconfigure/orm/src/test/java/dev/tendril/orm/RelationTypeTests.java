package dev.tendril.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.orm.Blog.Comment;
import dev.tendril.orm.Blog.Country;
import dev.tendril.orm.Blog.Post;
import dev.tendril.orm.Blog.Role;
import dev.tendril.orm.Blog.User;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Each relation gives the same rows eagerly and lazily, in one query for all owners. */
class RelationTypeTests extends BlogTest {

    @DatabaseTest
    void directRelations() {
        check(users, "posts", User::posts, "A1 A2 A3", "Pinned", "C1", "");
        check(users, "country", User::country, "Norway", "Norway", "Chile", "");
        check(users, "manager", User::manager, "", "Ann", "Bob", "");
        check(users, "reports", User::reports, "Bob", "Cy", "", "");
        check(users, "latestPost", User::latestPost, "A3", "Pinned", "C1", "");
        check(users, "popularPosts", User::popularPosts, "A2", "Pinned", "C1", "");
        check(posts, "author", Post::getAuthor, "Ann", "Ann", "Ann", "Bob", "Cy", "", "");
        check(users, "roles", User::roles, "admin editor", "editor", "", "");
        check(users, "activeRoles", User::activeRoles, "admin", "editor", "", "");
    }

    @DatabaseTest
    void chainsRespectEveryHopAndReachEachRowOnce() {
        EntityQuery<Country> countries = orm.query(Country.class).orderBy("id");
        check(users, "permissions", User::permissions, "read write", "read", "", "");
        check(users, "compatriots", User::compatriots, "Ann Bob", "Ann Bob", "Cy", "");
        check(users, "latestComments", User::latestComments, "c3", "", "c4", "");
        check(countries, "posts", country -> country.posts, "A1 A2 A3 Pinned", "C1", "");
        check(countries, "topPost", country -> country.topPost, "A2", "C1", "");
        check(countries, "comments", country -> country.comments, "c1 c2 c3", "c4", "");
        check(posts, "country", post -> post.country, "Norway", "Norway", "Norway", "Norway", "Chile", "", "");
    }

    @DatabaseTest
    void polymorphicRelations() {
        EntityQuery<Comment> comments = orm.query(Comment.class).orderBy("id");
        check(posts, "comments", Post::getComments, "c1 c2", "", "c3", "", "c4", "c7", "");
        check(users, "remark", User::remark, "c5", "", "", "");
        check(comments, "post", Comment::post, "A1", "A1", "A3", "C1", "", "", "G1");
        check(comments, "postAuthor", Comment::postAuthor, "Ann", "Ann", "Ann", "Cy", "", "", "");
        assertThat(blog.inQueries(3, () -> each(comments.get(), Comment::commentable)))
                .containsExactly("A1", "A1", "A3", "C1", "Ann", "", "G1");
        List<Comment> deep = blog.inQueries(4, comments.with("commentable.author")::get);
        assertThat(((Post) deep.get(0).commentable().get()).author.isLoaded()).isTrue();
        assertThat(labels(comments.doesntHave("commentable"))).isEqualTo("c6");
    }

    @DatabaseTest
    void aStoredTypeNameIsNeverAClassName() {
        blog.db.table("comments").where("id", 1).update(Map.of("commentable_type", Role.class.getName()));
        assertThatThrownBy(() -> orm.findOrFail(Comment.class, 1).commentable().get())
                .hasMessageContaining("has no registered type");
    }

    @DatabaseTest
    void pivotDataBelongsToEachLink() {
        List<User> all = users.with(User::roles).get();
        Role editor = orm.findOrFail(Role.class, 2);
        assertThat(all.get(0).roles().pivot(editor)).isEqualTo(Map.of("note", "later"));
        assertThat(all.get(1).roles().pivot(editor)).isEqualTo(Map.of("note", "hired"));
        assertThat(each(
                        users.with(User::roles, roles -> roles.wherePivot("note", "=", "later"))
                                .get(),
                        User::roles))
                .containsExactly("editor", "", "", "");
    }

    @DatabaseTest
    void anEmptyOneHasADefaultOrSaysSo() {
        User eve = orm.findOrFail(User.class, 5);
        assertThat(eve.country().get().name).isEqualTo("Nowhere");
        assertThat(eve.country().isPresent()).isFalse();
        assertThatThrownBy(eve.manager()::get).hasMessageContaining("User.manager is empty");
    }

    private <T> void check(EntityQuery<T> query, String name, Function<T, Relation<?>> relation, String... expected) {
        assertThat(blog.inQueries(2, () -> each(query.with(name).get(), relation)))
                .as(name)
                .containsExactly(expected);
        assertThat(blog.inQueries(2, () -> each(query.get(), relation)))
                .as(name)
                .containsExactly(expected);
        assertThat(query.get().stream().map(relation).map(holder -> labels(holder.query())))
                .as(name)
                .containsExactly(expected);
    }
}
