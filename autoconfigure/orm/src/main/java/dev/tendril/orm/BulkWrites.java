package dev.tendril.orm;

import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.Stamps;
import dev.tendril.sql.internal.jdbc.Changes;
import dev.tendril.sql.internal.tree.Expr;
import java.util.LinkedHashMap;
import java.util.Map;

/** Changes all the rows of an entity query in one statement, without reading them. */
record BulkWrites(Spec spec) {

    /** Also moves the updated stamp and the version. */
    int update(Map<Property, Expr> given) {
        Map<String, Expr> values = new LinkedHashMap<>();
        given.forEach((property, value) -> values.put(property.column().name(), value));
        Property updated = spec.type.with(Property.Role.UPDATED);
        Property version = spec.type.with(Property.Role.VERSION);
        if (updated != null) {
            values.putIfAbsent(updated.column().name(), now(updated));
        }
        if (version != null) {
            values.putIfAbsent(version.column().name(), new Expr.Binary(version.column(), "+", new Expr.Value(1)));
        }
        return changes(spec).update(values);
    }

    int delete(boolean force) {
        Property stamp = force ? null : spec.type.with(Property.Role.DELETED);
        return stamp == null
                ? changes(spec).delete()
                : changes(spec.narrow(new Expr.IsNull(stamp.column())))
                        .update(Map.of(stamp.column().name(), now(stamp)));
    }

    int restore() {
        Property stamp = Deleter.softDeleteStamp(spec.type);
        return changes(spec.edit(copy -> copy.trashed = Spec.Trashed.ONLY))
                .update(Map.of(stamp.column().name(), new Expr.Value(null)));
    }

    private Expr now(Property stamp) {
        return new Expr.Value(stamp.cast().toStored(new Stamps(spec.context.clock).of(stamp)));
    }

    private static Changes changes(Spec rows) {
        return new Changes(rows.context.database, new Reader<>(rows).select());
    }
}
