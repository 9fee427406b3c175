package dev.tendril.mock.factory;

import dev.tendril.mock.MockSupplier;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Suggestions;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * Makes entities whose values suit their properties' names, types and Jakarta constraints, and fit their columns. It is
 * immutable: each call returns a new factory.
 *
 * <pre>{@code
 * factories.of(User.class).has("posts", 20, posts -> posts.attach("tags", tags, 1, 3)).create(50);
 * }</pre>
 *
 * @param <T> the entity
 */
public final class Factory<T> {

    private final Factories factories;
    private final Class<T> type;
    private final Recipe recipe;
    private final Map<String, UnaryOperator<Factory<T>>> states;
    private final @Nullable Long seed;

    Factory(Factories factories, Class<T> type, Recipe recipe) {
        this(factories, type, recipe, Map.of(), null);
    }

    private Factory(
            Factories factories,
            Class<T> type,
            Recipe recipe,
            Map<String, UnaryOperator<Factory<T>>> states,
            @Nullable Long seed) {
        this.factories = factories;
        this.type = type;
        this.recipe = recipe;
        this.states = states;
        this.seed = seed;
    }

    /** Gives every entity this value. */
    public Factory<T> with(String property, @Nullable Object value) {
        return supplying(property, (index, values) -> value);
    }

    /** Takes a property's values from a type of the mock language, such as {@code words:2:5}. */
    public Factory<T> mocking(String property, String mockType) {
        return supplying(property, factories.mock.type(mockType));
    }

    /** Takes a property's values from a supplier, whose index counts from 1 over all the entities made in one call. */
    public Factory<T> supplying(String property, MockSupplier supplier) {
        return changed(recipe.with(property, supplier));
    }

    /** Gives the entities these values in turn, starting again after the last. */
    public Factory<T> sequence(String property, List<?> values) {
        Assert.notEmpty(values, "A sequence needs values.");
        return supplying(property, (index, unused) -> values.get((index - 1) % values.size()));
    }

    /** Names a set of changes, for {@link #state}. */
    public Factory<T> defineState(String name, UnaryOperator<Factory<T>> changes) {
        Map<String, UnaryOperator<Factory<T>>> all = new HashMap<>(states);
        all.put(name, changes);
        return new Factory<>(factories, type, recipe, all, seed);
    }

    public Factory<T> state(String name) {
        UnaryOperator<Factory<T>> changes = states.get(name);
        Assert.notNull(
                changes, () -> Suggestions.unknown("The factory of " + recipe.type(), "state", name, states.keySet()));
        return changes.apply(this);
    }

    /** Makes the data repeatable. Related rows follow the seed of the factory that is run. */
    public Factory<T> seed(long value) {
        return new Factory<>(factories, type, recipe, states, value);
    }

    /** Points a {@code BelongsTo} or {@code MorphTo} at a stored entity, or at one of a list, picked at random. */
    public Factory<T> belongingTo(String relation, Object entityOrList) {
        List<?> choices = entityOrList instanceof Collection<?> several ? List.copyOf(several) : List.of(entityOrList);
        Assert.notEmpty(choices, "There are no entities to belong to.");
        return changed(recipe.with(relation(relation, "belongingTo", RelationModel.Kind.BELONGS_TO), choices));
    }

    /**
     * Wherever a row cannot do without a parent, at any depth, takes this stored entity or one of these in place of a new
     * one of its type. A row that a unique key keeps from all of them still gets a new one.
     */
    public Factory<T> recycle(Object entityOrList) {
        List<Object> entities =
                entityOrList instanceof Collection<?> several ? List.copyOf(several) : List.of(entityOrList);
        Assert.notEmpty(entities, "There are no entities to recycle.");
        for (Object entity : entities) {
            Assert.isTrue(
                    factories.orm.isEntity(entity.getClass()) && factories.orm.idOf(entity) != null,
                    () -> "A " + entity.getClass().getSimpleName()
                            + " that is not a stored entity cannot be recycled.");
        }
        return changed(recipe.with(new Recycling(entities, false)));
    }

    /** As {@link #recycle}, with the first thousand rows that each parent's table has. An empty table gets new rows. */
    public Factory<T> recycleStored() {
        return changed(recipe.with(new Recycling(List.of(), true)));
    }

    /** Also creates this many related rows for each entity. */
    public Factory<T> has(String relation, int count) {
        return has(relation, count, UnaryOperator.<Factory<Object>>identity());
    }

    public <R> Factory<T> has(String relation, int count, UnaryOperator<Factory<R>> related) {
        return has(relation, count, count, related);
    }

    /** Also creates from {@code least} to {@code most} related rows for each entity, from their own factory as changed. */
    @SuppressWarnings("unchecked") // The caller names the relation's type.
    public <R> Factory<T> has(String relation, int least, int most, UnaryOperator<Factory<R>> related) {
        RelationModel model = relation(relation, "has", RelationModel.Kind.HAS, RelationModel.Kind.PIVOT);
        Class<R> target = (Class<R>) model.route().target().javaType();
        return adding(
                new Recipe.Children(model, least, most, () -> related.apply(factories.of(target)).recipe, List.of()));
    }

    /** Also links each entity to from {@code least} to {@code most} different ones of some stored entities, through a pivot. */
    public Factory<T> attach(String relation, List<?> entities, int least, int most) {
        Assert.isTrue(
                most <= entities.size(),
                () -> "There are " + entities.size() + " entities to attach, fewer than " + most + ".");
        return adding(new Recipe.Children(
                relation(relation, "attach", RelationModel.Kind.PIVOT), least, most, null, List.copyOf(entities)));
    }

    /** One entity, not stored and with no related rows. */
    public T make() {
        return make(1).get(0);
    }

    public List<T> make(int count) {
        return production(false).make(recipe, count).stream().map(type::cast).toList();
    }

    /** Stores one entity, with its related rows and any parent that it cannot do without. */
    public T create() {
        return create(1).get(0);
    }

    /** Stores all or none, in batches for each table. */
    public List<T> create(int count) {
        return production(true).create(recipe, count).stream().map(type::cast).toList();
    }

    Recipe recipe() {
        return recipe;
    }

    private Production production(boolean stored) {
        return new Production(
                factories, recipe.type(), seed == null ? factories.mock.values() : factories.mock.values(seed), stored);
    }

    private Factory<T> adding(Recipe.Children children) {
        Assert.isTrue(
                children.least() >= 0 && children.least() <= children.most(),
                "A count must not be negative, and the smaller one comes first.");
        return changed(recipe.with(children));
    }

    private Factory<T> changed(Recipe other) {
        return new Factory<>(factories, type, other, states, seed);
    }

    private RelationModel relation(String name, String method, RelationModel.Kind... kinds) {
        RelationModel relation = recipe.type().relation(name);
        Assert.isTrue(
                List.of(kinds).contains(relation.kind()),
                () -> relation + " is not a relation for " + method
                        + "(...). Use has, belongingTo or attach, on a direct relation.");
        return relation;
    }
}
