package dev.tendril.orm.internal;

import java.util.BitSet;
import java.util.Collection;
import java.util.Map;

/**
 * The properties that an entity was read without. A primitive has no null to stand for that, so it is read all the same,
 * and counts as unread for as long as it has the value that it was read with.
 *
 * @param properties their indexes
 * @param primitives the values of the primitives among them, by index
 */
public record Unread(BitSet properties, Map<Integer, Object> primitives) {

    /** Whether a property was not read and has not been given a value since. */
    public boolean lacks(Property property, Object entity) {
        if (!properties.get(property.index())) {
            return false;
        }
        Object read = primitives.get(property.index());
        return read != null ? read.equals(property.get(entity)) : property.isBlank(property.get(entity));
    }

    /** The same, but for some properties that now have values of their own. */
    public Unread without(Collection<Property> given) {
        BitSet left = (BitSet) properties.clone();
        given.forEach(property -> left.clear(property.index()));
        return new Unread(left, primitives);
    }
}
