package dev.tendril.orm;

import org.springframework.lang.CheckReturnValue;

/**
 * A filter on every query and relation that reaches an entity type, such as the current tenant. Declare one as a bean.
 * It is asked again for each query, and only its conditions are used.
 *
 * @param <T> the entity class, or a type that several share
 */
public interface GlobalScope<T> {

    @CheckReturnValue
    EntityQuery<T> apply(EntityQuery<T> query);
}
