package dev.tendril.mock.factory;

import dev.tendril.mock.Mocks;
import dev.tendril.orm.Orm;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.GenericTypeResolver;
import org.springframework.util.Assert;

/** Gives a {@link Factory} for any entity. Inject it into a seeder or a test. */
public final class Factories {

    final Orm orm;
    final Mocks mock;
    final Clock clock;
    final Tables tables;

    private final List<FactoryDefinition<?>> definitions;

    /** The clock is for properties that must be in the future. */
    public Factories(Orm orm, Mocks mock, Collection<? extends FactoryDefinition<?>> definitions, Clock clock) {
        this.orm = orm;
        this.mock = mock;
        this.clock = clock;
        this.definitions = List.copyOf(definitions);
        this.tables = new Tables(
                orm, definitions.stream().<Class<?>>map(Factories::subject).toList());
    }

    @SuppressWarnings("unchecked") // A definition is applied only to the class that it names.
    public <T> Factory<T> of(Class<T> type) {
        Factory<T> factory = new Factory<>(this, type, Recipe.of(orm.internal(type)));
        for (FactoryDefinition<?> definition : definitions) {
            if (subject(definition) == type) {
                factory = ((FactoryDefinition<T>) definition).define(factory);
            }
        }
        return factory;
    }

    private static Class<?> subject(FactoryDefinition<?> definition) {
        Class<?> subject =
                GenericTypeResolver.resolveTypeArgument(AopUtils.getTargetClass(definition), FactoryDefinition.class);
        Assert.notNull(
                subject,
                () -> definition.getClass().getName()
                        + " does not say which entity it is for. Write it as a class, not as a lambda.");
        return subject;
    }
}
