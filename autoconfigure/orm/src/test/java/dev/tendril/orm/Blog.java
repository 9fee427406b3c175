package dev.tendril.orm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.fixtures.ScratchDatabase;
import dev.tendril.sql.Db;
import dev.tendril.sql.QueryLog;
import dev.tendril.sql.schema.Blueprint;
import dev.tendril.sql.schema.Schema;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.Transient;
import org.springframework.data.relational.core.mapping.Table;

/** Entities of every relation type, some records and some classes, and a few rows of each. */
final class Blog {

    @Table("countries")
    static class Country {
        @Id
        Long id;

        String name;

        @HasMany
        Many<User> users;

        @Through("users.posts")
        Many<Post> posts;

        @Through(value = "users.posts", orderBy = "views|desc")
        One<Post> topPost;

        @Through("posts.comments")
        Many<Comment> comments;

        public String getName() {
            return name;
        }
    }

    /** Its country key is an Integer, though the country's id is a Long. */
    @Table("users")
    record User(
            @Id Long id,
            String name,
            @Hidden @Guarded String password,
            Integer countryId,
            Long managerId,
            @SoftDelete Instant deletedAt,
            @BelongsTo @WithDefault("name=Nowhere") One<Country> country,
            @BelongsTo One<User> manager,
            @HasMany(foreignKey = "managerId") Many<User> reports,
            @HasMany(foreignKey = "authorId") Many<Post> posts,

            @HasMany(foreignKey = "authorId", scope = "popular", orderBy = "views|desc")
            Many<Post> popularPosts,

            @HasOne(foreignKey = "authorId", orderBy = "id|desc")
            One<Post> latestPost,

            @BelongsToMany(withPivot = "note") Many<Role> roles,
            @BelongsToMany(wherePivot = "active=true") Many<Role> activeRoles,
            @Through("roles.permissions") Many<Permission> permissions,
            @Through("country.users") Many<User> compatriots,
            @Through("latestPost.comments") Many<Comment> latestComments,
            @MorphOne("commentable") One<Comment> remark) {}

    @Table("posts")
    @MorphType("post")
    static class Post {
        @Id
        Long id;

        Long authorId;
        String title = "Untitled";
        int views;
        boolean published;

        @Transient
        String countryName;

        @Transient
        Long total;

        @BelongsTo
        One<User> author;

        @Through("author.country")
        One<Country> country;

        @MorphMany("commentable")
        Many<Comment> comments;

        static EntityQuery<Post> popular(EntityQuery<Post> posts) {
            return posts.where("views", ">", 25).orWhere("title", "Pinned");
        }

        public String getTitle() {
            return title;
        }

        public One<User> getAuthor() {
            return author;
        }

        public Many<Comment> getComments() {
            return comments;
        }
    }

    @Table("comments")
    record Comment(
            @Id Long id,
            String body,
            Long userId,
            String commentableType,
            Long commentableId,
            @BelongsTo One<User> user,
            @MorphTo One<Object> commentable,
            @MorphTo("commentable") One<Post> post,
            @Through("post.author") One<User> postAuthor) {}

    @Table("roles")
    record Role(
            @Id Long id,
            String name,
            @SoftDelete Instant deletedAt,
            @BelongsToMany Many<Permission> permissions) {}

    @Table("permissions")
    record Permission(@Id Long id, String name, Integer weight) {}

    static final List<Class<?>> ENTITIES =
            List.of(Country.class, User.class, Post.class, Comment.class, Role.class, Permission.class);

    final Db db;
    final Orm orm;

    /** Makes the tables, with no rows. */
    Blog(ScratchDatabase database) {
        db = Db.of(database.dataSource());
        orm = builder().build();
        table("countries", t -> {});
        table("users", t -> {
            t.string("password").nullable();
            t.integer("country_id").nullable().index();
            t.foreignId("manager_id").nullable();
            t.softDeletes();
        });
        table("roles", Blueprint::softDeletes);
        table("permissions", t -> t.integer("weight").nullable());
        Schema schema = Schema.of(db);
        schema.create("posts", t -> {
            t.id();
            t.foreignId("author_id").nullable().index();
            t.string("title");
            t.integer("views");
            t.bool("published");
        });
        schema.create("comments", t -> {
            t.id();
            t.string("body");
            t.foreignId("user_id").nullable();
            t.nullableMorphs("commentable");
        });
        schema.create("role_user", t -> {
            t.foreignId("user_id");
            t.foreignId("role_id");
            t.bool("active").defaultValue(false);
            t.string("note").nullable();
        });
        schema.create("permission_role", t -> {
            t.foreignId("role_id");
            t.foreignId("permission_id").references("permissions");
        });
    }

    static Blog filled(ScratchDatabase database) {
        Blog blog = new Blog(database);
        database.execute(
                "insert into countries (name) values ('Norway'), ('Chile'), ('Fiji')",
                """
                insert into users (name, password, country_id, manager_id, deleted_at) values
                ('Ann', 'secret', 1, null, null), ('Bob', 'secret', 1, 1, null), ('Cy', 'secret', 2, 2, null),
                ('Gone', 'secret', 2, 1, '2020-01-01 00:00:00'), ('Eve', 'secret', null, 4, null)""",
                """
                insert into posts (author_id, title, views, published) values
                (1, 'A1', 10, true), (1, 'A2', 30, false), (1, 'A3', 20, true), (2, 'Pinned', 5, true),
                (3, 'C1', 40, true), (4, 'G1', 99, true), (null, 'Orphan', 0, false)""",
                """
                insert into comments (body, user_id, commentable_type, commentable_id) values
                ('c1', 2, 'post', 1), ('c2', 3, 'post', 1), ('c3', 2, 'post', 3), ('c4', 1, 'post', 5),
                ('c5', 2, 'users', 1), ('c6', null, null, 1), ('c7', 1, 'post', 6)""",
                """
                insert into roles (name, deleted_at) values
                ('admin', null), ('editor', null), ('old', '2020-01-01 00:00:00'), ('spare', null)""",
                "insert into permissions (name, weight) values ('read', 1), ('write', 10), ('ancient', 100)",
                """
                insert into role_user (user_id, role_id, active, note) values
                (1, 1, true, 'founder'), (1, 2, false, 'later'), (1, 3, true, 'retired'), (2, 2, true, 'hired')""",
                "insert into permission_role (role_id, permission_id) values (1, 1), (1, 2), (2, 1), (3, 3)");
        return blog;
    }

    Orm.Builder builder() {
        return Orm.builder(db).entities(ENTITIES);
    }

    void rows(String table, String columns, Object... values) {
        String[] names = columns.split(",");
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            if (i % names.length == 0) {
                rows.add(new LinkedHashMap<>());
            }
            rows.get(rows.size() - 1).put(names[i % names.length], values[i]);
        }
        db.table(table).insert(rows);
    }

    <T> T inQueries(int expected, Supplier<T> work) {
        return inQueries(db, expected, work);
    }

    static <T> T inQueries(Db db, int expected, Supplier<T> work) {
        try (QueryLog log = db.startLog()) {
            T result = work.get();
            assertThat(log.queries()).hasSize(expected);
            return result;
        }
    }

    /** The name, title or body of each entity, with spaces between. */
    static String labels(Iterable<?> entities) {
        return StreamSupport.stream(entities.spliterator(), false)
                .map(Blog::label)
                .collect(Collectors.joining(" "));
    }

    static List<?> items(Relation<?> relation) {
        return relation instanceof One<?> one ? one.optional().stream().toList() : ((Many<?>) relation).list();
    }

    private static String label(Object entity) {
        DirectFieldAccessor fields = new DirectFieldAccessor(entity);
        return Stream.of("name", "title", "body")
                .filter(fields::isReadableProperty)
                .map(name -> String.valueOf(fields.getPropertyValue(name)))
                .findFirst()
                .orElseThrow();
    }

    private void table(String name, Consumer<Blueprint> more) {
        Schema.of(db).create(name, t -> {
            t.id();
            t.string("name");
            more.accept(t);
        });
    }
}
