package dev.tendril.orm;

import org.springframework.data.core.PropertyReference;

/**
 * A method reference to a relation, such as {@code User::posts} or {@code Post::getAuthor}.
 *
 * @param <T> the entity that has the relation
 * @param <R> the related entity
 */
@FunctionalInterface
public interface RelationRef<T, R> extends PropertyReference<T, Relation<R>> {}
