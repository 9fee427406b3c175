package dev.tendril.orm;

/**
 * Takes part in the writes of an entity type. Declare one as a bean. It runs in the write's transaction, so what it
 * throws undoes the write. Bulk updates and deletes do not call it.
 *
 * @param <T> the entity class, or a type that several share
 */
public interface EntityListener<T> {

    /** Returns the entity to insert, which may be a changed copy. */
    default T creating(T entity) {
        return entity;
    }

    default void created(T entity) {}

    /** Returns the entity to write, which may be a changed copy. */
    default T updating(T entity) {
        return entity;
    }

    default void updated(T entity) {}

    default void deleting(T entity) {}

    default void deleted(T entity) {}

    default void restored(T entity) {}
}
