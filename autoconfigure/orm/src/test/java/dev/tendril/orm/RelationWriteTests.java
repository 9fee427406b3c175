package dev.tendril.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.UnderEverySetting;
import dev.tendril.orm.Blog.Comment;
import dev.tendril.orm.Blog.Country;
import dev.tendril.orm.Blog.Post;
import dev.tendril.orm.Blog.Role;
import dev.tendril.orm.Blog.User;
import dev.tendril.sql.ExecutedQuery;
import dev.tendril.sql.QueryLog;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.dao.DataIntegrityViolationException;

@UnderEverySetting
class RelationWriteTests extends BlogTest {

    @DatabaseTest
    void associatesAndDissociates() {
        Post post = posts.with("author").firstOrFail();
        post.title = "not to be written";
        blog.inQueries(1, () -> orm.relation(post, Post::getAuthor).associate(2));
        assertThat(post.author.get().name() + orm.fresh(post).authorId + orm.fresh(post).title)
                .isEqualTo("Bob2A1");
        User cy =
                orm.relation(orm.findOrFail(User.class, 3), User::country).associate(orm.findOrFail(Country.class, 3));
        assertThat(cy.country().get().name).isEqualTo("Fiji");
        assertThat(orm.fresh(orm.relation(cy, User::country).dissociate()).countryId())
                .isNull();

        Comment comment = orm.relation(orm.findOrFail(Comment.class, 1), Comment::commentable)
                .associate(cy);
        assertThat(orm.fresh(comment))
                .extracting(Comment::commentableType, Comment::commentableId)
                .containsExactly("users", 3L);
        assertThat(orm.relation(comment, Comment::commentable)
                        .dissociate()
                        .commentable()
                        .isPresent())
                .isFalse();
        assertThatThrownBy(() -> orm.relation(post, Post::getAuthor).associate(comment))
                .hasMessageContaining("Expected a User");
    }

    @DatabaseTest
    void savesCreatesAndSetsChildren() {
        User bob = users.with("posts").findOrFail(2);
        RelationWriter<User, Post> his = orm.relation(bob, User::posts);
        his.saveMany(List.of(new Post(), 1));
        assertThat(his.create(Map.of("title", "Made", "authorId", 3)).authorId).isEqualTo(2);
        assertThat(Blog.labels(bob.posts())).isEqualTo("A1 Pinned Untitled Made");
        his.set(List.of(4, orm.findOrFail(Post.class, 5)));
        assertThat(Blog.labels(bob.posts())).isEqualTo("Pinned C1");
        assertThat(orm.findOrFail(Post.class, 1).authorId).isNull();
        orm.relation(bob, User::remark).create(Map.of("body", "first"));
        orm.relation(bob, User::remark).set(List.of(1));
        assertThat(labels(orm.query(Comment.class)
                        .where("commentableType", "users")
                        .where("commentableId", 2)))
                .isEqualTo("c1");
    }

    @DatabaseTest
    void attachesAndDetaches() {
        User cy = users.withCount("roles").findOrFail(3);
        RelationWriter<User, Role> roles = orm.relation(cy, User::roles);
        assertThat(roles.attach(List.of(1, orm.findOrFail(Role.class, 2), "1"), Map.of("note", "new")))
                .isEqualTo(2);
        assertThat(roles.attach(1)).isZero();
        Role made = roles.create(Map.of("name", "made"));
        roles.save(new Role(null, "saved", null, null));
        assertThat(roles.detach(2) + roles.detach(List.of()) + roles.updatePivot(made, Map.of("note", "edited")))
                .isEqualTo(2);
        assertThat(cy.roles().count()).isEqualTo(3);
        assertThat(cy.roles().stream()
                        .map(role -> role.name() + ":" + cy.roles().pivot(role).get("note")))
                .containsExactly("admin:new", "made:edited", "saved:null");
    }

    @DatabaseTest
    void syncWritesOnlyTheDifference() {
        User ann = orm.findOrFail(User.class, 1);
        try (QueryLog log = blog.db.startLog()) {
            assertThat(orm.relation(ann, User::roles).sync(List.of(2, 1))).isEqualTo(new RelationWriter.Synced(0, 0));
            assertThat(log.queries())
                    .extracting(ExecutedQuery::sql)
                    .noneMatch(sql -> !sql.startsWith("select")
                            && sql.toLowerCase(Locale.ROOT).contains("role_user"));
        }
        assertThat(orm.relation(ann, User::activeRoles).sync(List.of(4L))).isEqualTo(new RelationWriter.Synced(1, 1));
        assertThat(blog.db
                        .table("role_user")
                        .orderBy("user_id,role_id")
                        .<String>get((row, n) ->
                                row.getInt("role_id") + " " + row.getBoolean("active") + " " + row.getString("note")))
                .containsExactly("2 false later", "3 true retired", "4 true null", "2 true hired");
    }

    @DatabaseTest
    void writesAreAtomic() {
        Role admin = orm.findOrFail(Role.class, 1);
        assertThatThrownBy(() -> orm.relation(admin, Role::permissions).sync(List.of(3, 999)))
                .isInstanceOf(DataIntegrityViolationException.class);
        assertThat(Blog.labels(admin.permissions())).isEqualTo("read write");
        Post invalid = new Post();
        invalid.title = null;
        User ann = orm.findOrFail(User.class, 1);
        assertThatThrownBy(() -> orm.relation(ann, User::posts).set(List.of(4, invalid)))
                .isInstanceOf(DataIntegrityViolationException.class);
        assertThatThrownBy(() -> orm.relation(ann, User::posts).saveMany(List.of(4, 999)))
                .isInstanceOf(EntityNotFoundException.class);
        assertThat(Blog.labels(ann.posts())).isEqualTo("A1 A2 A3");
        assertThatThrownBy(() -> orm.relation(ann, User::permissions).attach(1)).hasMessageContaining("goes through");
    }
}
