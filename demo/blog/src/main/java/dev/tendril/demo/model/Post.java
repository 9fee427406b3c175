package dev.tendril.demo.model;

import dev.tendril.orm.BelongsTo;
import dev.tendril.orm.BelongsToMany;
import dev.tendril.orm.EntityQuery;
import dev.tendril.orm.HasMany;
import dev.tendril.orm.Many;
import dev.tendril.orm.One;
import dev.tendril.validation.RuleSet;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.Table;

/** An article. */
@Table("posts")
public record Post(
        @Id Long id,
        Long authorId,
        String title,
        String body,
        @CreatedDate Instant createdAt,
        @BelongsTo One<User> author,
        @BelongsToMany(orderBy = "name") Many<Tag> tags,
        @HasMany(orderBy = "createdAt|desc") Many<Comment> comments) {

    /** The rules for a new post, in the API and in the editor. */
    public static final RuleSet RULES =
            RuleSet.of(Map.of("title", "required|string|max:200", "body", "required|string|max:20000"));

    public static EntityQuery<Post> newestFirst(EntityQuery<Post> posts) {
        return posts.orderByDesc("createdAt,id");
    }

    /** The text between blank lines. The atomic group keeps a CR LF from counting as two breaks. */
    public List<String> paragraphs() {
        return List.of(body.strip().split("(?>\\R)\\s*\\R"));
    }
}
