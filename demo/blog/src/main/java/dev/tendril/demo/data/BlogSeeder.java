package dev.tendril.demo.data;

import dev.tendril.demo.model.Post;
import dev.tendril.demo.model.Tag;
import dev.tendril.demo.model.User;
import dev.tendril.mock.factory.Factories;
import dev.tendril.mock.factory.Factory;
import dev.tendril.orm.Orm;
import dev.tendril.sql.Db;
import dev.tendril.sql.migration.Seeder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Component;

/** 50 users with 20 posts each, and 10 comments on each post. The fixed seeds make it the same every time. */
@Component
class BlogSeeder implements Seeder {

    private static final List<String> TAGS = List.of(
            "beginners",
            "compost",
            "design",
            "flowers",
            "fruit",
            "harvest",
            "pruning",
            "seeds",
            "soil",
            "tools",
            "vegetables",
            "wildlife");

    private final Factories factories;
    private final Orm orm;
    private final PasswordEncoder passwords;

    BlogSeeder(Factories factories, Orm orm, PasswordEncoder passwords) {
        this.factories = factories;
        this.orm = orm;
        this.passwords = passwords;
    }

    @Override
    public void run(Db db) {
        String password = Objects.requireNonNull(passwords.encode("password"));
        db.table("admins")
                .insert(Map.of(
                        "email", "admin@example.com", "username", "admin", "password", password, "role", "admin"));

        Factory<User> accounts =
                factories.of(User.class).with("password", password).seed(1);
        List<User> users = new ArrayList<>(accounts.sequence("name", List.of("Demo Author", "Demo Reader"))
                .sequence("email", List.of("author@example.com", "reader@example.com"))
                .create(2));
        users.addAll(accounts.create(48));
        orm.relation(users.get(0), User::roles).create(Map.of("name", "author", "permission", "post.publish"));

        List<Tag> tags = factories.of(Tag.class).sequence("name", TAGS).create(TAGS.size());
        factories
                .of(Post.class)
                .seed(2)
                .sequence("authorId", users.stream().map(User::id).toList())
                .supplying("title", (index, values) -> GardenText.title(values))
                .supplying("body", (index, values) -> GardenText.body(values))
                .mocking("createdAt", "datetime-iso:2022-01-01:2024-12-31")
                .attach("tags", tags, 1, 3)
                .has(
                        "comments",
                        10,
                        comments -> comments.belongingTo("author", users)
                                .supplying("body", (index, values) -> GardenText.reply(values))
                                .mocking("createdAt", "datetime-iso:2025-01-01:2025-12-31"))
                .create(1000);
    }
}
