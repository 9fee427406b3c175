package dev.tendril.demo.model;

import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.Table;

/** A subject that posts share. */
@Table("tags")
public record Tag(@Id Long id, String name) {}
