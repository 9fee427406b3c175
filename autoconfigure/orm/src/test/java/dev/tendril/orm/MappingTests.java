package dev.tendril.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.fixtures.DatabaseTest;
import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.orm.Blog.Country;
import dev.tendril.orm.Blog.Post;
import dev.tendril.orm.Blog.User;
import dev.tendril.sql.Db;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.Table;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class MappingTests {

    record WrongKey(
            @Id Long id, @HasMany(foreignKey = "authorID") Many<Post> posts) {}

    record WrongPath(
            @Id Long id,
            Long userId,
            @BelongsTo One<User> user,
            @Through("user.post") Many<Post> posts) {}

    record WrongScope(
            @Id Long id,

            @HasMany(foreignKey = "authorId", scope = "populr")
            Many<Post> posts) {}

    record WrongOrder(
            @Id Long id,

            @HasMany(foreignKey = "authorId", orderBy = "view|desc")
            Many<Post> posts) {}

    record WrongHolder(
            @Id Long id, @HasMany(foreignKey = "authorId") One<Post> posts) {}

    record Bare(@Id Long id, Many<Post> posts) {}

    record Circular(
            @Id Long id,
            @Through("b") Many<Post> a,
            @Through("a") Many<Post> b) {}

    record Endless(
            @Id Long id, Long parentId, @Eager @BelongsTo One<Endless> parent) {}

    @Table("posts")
    record Article(
            @Id Long id,
            String title,
            Long authorId,
            @Eager @BelongsTo One<Writer> author) {}

    @Table("users")
    record Writer(
            @Id Long id,
            String name,
            Long countryId,
            @Eager @BelongsTo One<Country> country,
            @EagerCount @HasMany(foreignKey = "authorId") Many<Article> articles) {}

    @Test
    void mistakesAreFoundBeforeAnyQuery() {
        Map.of(
                        WrongKey.class,
                        "WrongKey.posts is mapped wrongly. Post has no property 'authorID'. Did you mean 'authorId'?",
                        WrongPath.class,
                        "Did you mean 'posts'?",
                        WrongScope.class,
                        "Did you mean 'popular'?",
                        WrongOrder.class,
                        "Did you mean 'views'?",
                        WrongHolder.class,
                        "Its type must be Many",
                        Bare.class,
                        "Bare.posts needs a relation annotation",
                        Circular.class,
                        "defined by each other",
                        Endless.class,
                        "[Endless.parent]",
                        String.class,
                        "is not an entity")
                .forEach((type, message) -> assertThatThrownBy(Orm.builder(Db.of(new DriverManagerDataSource()))
                                .entities(List.of(type))::build)
                        .isInstanceOf(InvalidMappingException.class)
                        .hasMessageContaining(message));
    }

    @DatabaseTest
    void defaultRelationsLoadUnlessLeftOut(ScratchDatabase database) {
        Blog blog = Blog.filled(database);
        EntityQuery<Article> articles = blog.orm.query(Article.class).orderBy("id");
        Writer ann = blog.inQueries(3, articles::firstOrFail).author().get();
        assertThat(blog.inQueries(
                        0, () -> ann.country().get().name + ann.articles().count()))
                .isEqualTo("Norway3");
        blog.inQueries(1, articles.without("author")::get);
        blog.inQueries(1, articles.withOnly()::get);
        Writer bare = blog.inQueries(2, articles.without("author.country", "author.articlesCount")::firstOrFail)
                .author()
                .get();
        assertThat(blog.inQueries(1, bare.articles()::count)).isEqualTo(3);
    }
}
