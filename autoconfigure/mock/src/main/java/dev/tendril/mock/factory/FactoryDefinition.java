package dev.tendril.mock.factory;

/**
 * The usual values and the named states of one entity's factory. Declare it as a bean. An entity needs none.
 *
 * @param <T> the entity
 */
public interface FactoryDefinition<T> {

    Factory<T> define(Factory<T> factory);
}
