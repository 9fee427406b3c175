package dev.tendril.benchmarks.orm;

import dev.tendril.orm.BelongsTo;
import dev.tendril.orm.BelongsToMany;
import dev.tendril.orm.EntityQuery;
import dev.tendril.orm.HasMany;
import dev.tendril.orm.Many;
import dev.tendril.orm.One;
import dev.tendril.orm.Orm;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.Table;

/** Tendril's {@code Orm} bean, with default settings. */
final class TendrilContender implements Contender {

    @Table("users")
    record User(@Id Long id, String name, String email) {

        Plain.User plain() {
            return new Plain.User(id, name, email);
        }
    }

    @Table("tag")
    record Tag(@Id Long id, String name) {}

    @Table("comment")
    record Comment(
            @Id Long id,
            Long postId,
            Long userId,
            String body,
            LocalDateTime createdAt,
            @BelongsTo One<User> user) {

        Plain.Comment plain() {
            return new Plain.Comment(id, postId, userId, body, createdAt);
        }
    }

    @Table("post")
    record Post(
            @Id Long id,
            Long authorId,
            String title,
            String body,
            int views,
            boolean published,
            LocalDateTime createdAt,
            @BelongsTo One<User> author,
            @BelongsToMany Many<Tag> tags,
            @HasMany Many<Comment> comments)
            implements PostData {}

    @Table("draft")
    record Draft(
            @Id @Nullable Long id,
            Long authorId,
            String title,
            String body,
            int views,
            boolean published,
            LocalDateTime createdAt) {}

    private final Orm orm;

    TendrilContender(Orm orm) {
        this.orm = orm;
    }

    @Override
    public PostData find(long id) {
        return orm.findOrFail(Post.class, id);
    }

    @Override
    public List<Post> all() {
        return orm.query(Post.class).get();
    }

    @Override
    public Loaded graph(int count) {
        List<Post> posts = first(count).with("author", "tags", "comments.user").get();
        return () -> common(posts);
    }

    /** W3 with every relation read, whether or not it was loaded first. */
    List<Plain.Graph> walk(int count, boolean eager) {
        return common((eager ? first(count).with("author", "tags", "comments.user") : first(count)).get());
    }

    @Override
    public Loaded latest(int count) {
        return latest(count, EntityQuery::withoutTotal);
    }

    /** W5 as a limit loads by default, which also counts each post's comments. No other contender does that. */
    Loaded latestWithTotals(int count) {
        return latest(count, UnaryOperator.identity());
    }

    private Loaded latest(int count, UnaryOperator<EntityQuery<Comment>> option) {
        List<Post> posts = first(count)
                .with(
                        Post::comments,
                        comments ->
                                option.apply(comments.orderByDesc("createdAt").limit(3)))
                .get();
        return () -> posts.stream()
                .map(post -> new Plain.Graph(
                        Plain.Post.of(post),
                        null,
                        List.of(),
                        post.comments().stream()
                                .map(comment -> new Plain.Reply(comment.plain(), null))
                                .toList()))
                .toList();
    }

    @Override
    public List<Long> insert(List<Plain.Post> rows) {
        List<Draft> fresh = rows.stream()
                .map(row -> new Draft(
                        null, row.authorId(), row.title(), row.body(), row.views(), row.published(), row.createdAt()))
                .toList();
        return orm.saveAll(fresh).stream()
                .map(draft -> Objects.requireNonNull(draft.id()))
                .toList();
    }

    private EntityQuery<Post> first(int count) {
        return orm.query(Post.class).where("id", "<=", count);
    }

    private static List<Plain.Graph> common(List<Post> posts) {
        return posts.stream()
                .map(post -> new Plain.Graph(
                        Plain.Post.of(post),
                        post.author().get().plain(),
                        post.tags().stream()
                                .map(tag -> new Plain.Tag(post.id(), tag.id(), tag.name()))
                                .toList(),
                        post.comments().stream()
                                .map(comment -> new Plain.Reply(
                                        comment.plain(), comment.user().get().plain()))
                                .toList()))
                .toList();
    }
}
