package dev.tendril.mock.factory;

import dev.tendril.orm.internal.Property;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** A row that is being made, or a stored one that others may point at. */
final class Draft {

    final TableFacts table;

    /** By the names of the attributes. One that is absent is still to be chosen. */
    final Map<String, @Nullable Object> values = new HashMap<>();

    /** The row that needs this one as its parent. */
    final @Nullable Draft neededBy;

    @Nullable
    Object entity;

    boolean stored;

    Draft(TableFacts table, @Nullable Draft neededBy) {
        this.table = table;
        this.neededBy = neededBy;
    }

    static Draft of(TableFacts table, Object storedEntity) {
        Draft draft = new Draft(table, null);
        draft.entity = storedEntity;
        draft.stored = true;
        return draft;
    }

    boolean has(Attribute attribute) {
        return values.containsKey(attribute.name());
    }

    @Nullable
    Object get(Attribute attribute) {
        Property property = attribute.property();
        return entity == null || property == null ? values.get(attribute.name()) : property.get(entity);
    }

    /** What a column of this row holds, for another row to point at. */
    Object key(String column) {
        Attribute attribute = table.inColumn(column).orElseThrow();
        Object value = attribute.toStored(get(attribute));
        Assert.notNull(
                value,
                () -> "A " + table + " has no key yet. Use create(), not make(), for an entity that others point at.");
        return value;
    }

    /** This row or the nearest that needs it, directly or not, that is in a table. */
    @Nullable
    Draft waitingIn(TableFacts other) {
        return table.isSameTable(other) ? this : neededBy == null ? null : neededBy.waitingIn(other);
    }
}
