package com.example.notes;

import dev.tendril.orm.HasMany;
import dev.tendril.orm.Hidden;
import dev.tendril.orm.Many;
import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.Table;

@Table("users")
public record User(
        @Id Long id,
        String name,
        String email,
        @Hidden String password,
        @HasMany(foreignKey = "authorId") Many<Note> notes) {}
