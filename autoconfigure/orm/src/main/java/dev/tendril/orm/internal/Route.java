package dev.tendril.orm.internal;

import dev.tendril.sql.internal.tree.Lists;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The way from an entity to one type of related entity.
 *
 * @param ownerKey the owner's properties that the first hop starts from
 * @param typeProperty the owner's property that must name the first hop's type, if that hop is polymorphic
 * @param hops the steps
 * @param legs the routes that this one is made of, innermost first; none unless it is a through relation
 * @param scope a static method that filters the last hop
 * @param orderBy the order of the last hop's rows; empty for none
 * @param picks whether the hops may reach several rows, of which only the first counts
 * @param pivotColumns what to read from the first hop, if it is a pivot
 */
public record Route(
        List<Property> ownerKey,
        @Nullable Property typeProperty,
        List<Hop> hops,
        List<Leg> legs,
        @Nullable Method scope,
        String orderBy,
        boolean picks,
        List<String> pivotColumns) {

    /** A route inside another, and the positions there of its first and last hop. */
    public record Leg(Route route, int first, int last) {}

    public EntityType target() {
        return Objects.requireNonNull(hops.get(hops.size() - 1).entity());
    }

    /** The legs, and last the whole route as one. */
    public List<Leg> allLegs() {
        return Lists.plus(legs, new Leg(this, 0, hops.size() - 1));
    }
}
