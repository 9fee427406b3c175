package dev.tendril.demo.model;

import dev.tendril.orm.BelongsTo;
import dev.tendril.orm.One;
import java.time.Instant;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.Table;

/** A reader's reply to a post. */
@Table("comments")
public record Comment(
        @Id Long id,
        Long postId,
        Long authorId,
        String body,
        @CreatedDate Instant createdAt,
        @BelongsTo One<User> author) {}
