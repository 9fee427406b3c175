package dev.tendril.orm;

import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.orm.Blog.Post;
import dev.tendril.orm.Blog.User;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;

/** A test on the filled {@link Blog}. */
abstract class BlogTest {

    Blog blog;
    Orm orm;
    EntityQuery<User> users;
    EntityQuery<Post> posts;

    @BeforeEach
    void fill(ScratchDatabase database) {
        blog = Blog.filled(database);
        orm = blog.orm;
        users = orm.query(User.class).orderBy("id");
        posts = orm.query(Post.class).orderBy("id");
    }

    /** The labels of one relation for each entity. */
    static <T> List<String> each(List<T> entities, Function<T, Relation<?>> relation) {
        return entities.stream()
                .map(relation)
                .map(Blog::items)
                .map(Blog::labels)
                .toList();
    }

    static String labels(EntityQuery<?> query) {
        return Blog.labels(query.get());
    }
}
