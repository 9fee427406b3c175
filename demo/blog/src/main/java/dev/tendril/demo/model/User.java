package dev.tendril.demo.model;

import dev.tendril.orm.BelongsToMany;
import dev.tendril.orm.Guarded;
import dev.tendril.orm.HasMany;
import dev.tendril.orm.Hidden;
import dev.tendril.orm.Many;
import org.jspecify.annotations.Nullable;
import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.Table;

/** Someone who can sign in. The public API shows only the name. */
@Table("users")
public record User(
        @Id @Nullable Long id,
        String name,
        @Hidden String email,
        @Hidden @Guarded String password,
        @HasMany(foreignKey = "authorId") Many<Post> posts,
        @BelongsToMany(table = "user_roles") Many<Role> roles) {}
