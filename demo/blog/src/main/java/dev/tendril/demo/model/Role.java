package dev.tendril.demo.model;

import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.Table;

/** A role, and the permission that it gives. */
@Table("roles")
public record Role(@Id Long id, String name, String permission) {}
