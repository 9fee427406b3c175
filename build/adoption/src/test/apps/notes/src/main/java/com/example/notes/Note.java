package com.example.notes;

import dev.tendril.orm.BelongsTo;
import dev.tendril.orm.One;
import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.Table;

@Table("notes")
public record Note(
        @Id Long id, Long authorId, String text, @BelongsTo One<User> author) {}
