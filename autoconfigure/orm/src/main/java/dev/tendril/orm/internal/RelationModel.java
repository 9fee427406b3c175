package dev.tendril.orm.internal;

import dev.tendril.orm.Eager;
import dev.tendril.orm.EagerCount;
import dev.tendril.orm.Many;
import dev.tendril.sql.InvalidQueryException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One declared relation. It has one route, except that a {@code MorphTo} has one for each type that it may be. */
public final class RelationModel {

    /** Where the keys of a relation are kept, which decides how it is written. */
    public enum Kind {
        HAS,
        BELONGS_TO,
        PIVOT,
        THROUGH
    }

    private final EntityType owner;
    private final Shape.Slot slot;
    private final Kind kind;
    private final List<Property> ownerKey;
    private final @Nullable Property typeProperty;
    private final Supplier<List<Route>> routes;
    private final boolean many;
    private final boolean eager;
    private final boolean eagerCount;

    RelationModel(
            EntityType owner,
            Shape.Slot slot,
            Kind kind,
            List<Property> ownerKey,
            @Nullable Property typeProperty,
            Supplier<List<Route>> routes) {
        this.owner = owner;
        this.slot = slot;
        this.kind = kind;
        this.ownerKey = ownerKey;
        this.typeProperty = typeProperty;
        this.routes = routes;
        this.many = slot.field().getType() == Many.class;
        this.eager = slot.field().isAnnotationPresent(Eager.class);
        this.eagerCount = slot.field().isAnnotationPresent(EagerCount.class);
    }

    public EntityType owner() {
        return owner;
    }

    public Shape.Slot slot() {
        return slot;
    }

    public String name() {
        return slot.name();
    }

    public Kind kind() {
        return kind;
    }

    public List<Property> ownerKey() {
        return ownerKey;
    }

    /** The owner's property that names the related type, if the relation starts with a {@code MorphTo}. */
    public @Nullable Property typeProperty() {
        return typeProperty;
    }

    public boolean isMany() {
        return many;
    }

    public boolean isEager() {
        return eager;
    }

    public boolean isEagerCount() {
        return eagerCount;
    }

    public List<Route> routes() {
        return routes.get();
    }

    /** The only route, for what cannot be done over several types. */
    public Route route() {
        List<Route> all = routes();
        if (all.size() != 1) {
            throw new InvalidQueryException(
                    this
                            + " is polymorphic, so it has no one type to follow. Declare a second @MorphTo with a One of the class that you mean.");
        }
        return all.get(0);
    }

    /** The route for one owner; null if its polymorphic type is null, or one that the holder does not take. */
    public @Nullable Route routeOf(Object entity, EntityTypes registry) {
        if (typeProperty == null) {
            return routes().get(0);
        }
        Object stored = typeProperty.stored(entity);
        if (stored == null) {
            return null;
        }
        for (Route route : routes()) {
            if (Objects.requireNonNull(route.hops().get(0).entity()).morphName().equalsIgnoreCase(stored.toString())) {
                return route;
            }
        }
        registry.checkMorphName(this, stored.toString());
        return null;
    }

    @Override
    public String toString() {
        return owner + "." + name();
    }
}
