package dev.tendril.mock.factory;

import dev.tendril.orm.internal.Hop;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.internal.ddl.ForeignKeyInfo;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a row points at its parent, by a relation or by a foreign key alone.
 *
 * @param to the parent's columns
 * @param fixed what other columns of the row must hold, such as a polymorphic type
 */
record Link(TableFacts owner, List<Attribute> from, TableFacts target, List<String> to, Map<String, ?> fixed) {

    static Link of(TableFacts owner, Route route, Tables tables) {
        Hop hop = route.hops().get(0);
        List<Attribute> from = hop.from().stream()
                .map(column -> owner.inColumn(column).orElseThrow())
                .toList();
        return new Link(owner, from, tables.of(route.target()), hop.to(), hop.fixedBefore());
    }

    /** Fills those parts of a row's key that are still open. */
    void point(Draft row, Draft parent) {
        fix(row);
        for (int i = 0; i < from.size(); i++) {
            row.values.putIfAbsent(from.get(i).name(), from.get(i).convert(parent.key(to.get(i))));
        }
    }

    void fix(Draft row) {
        fixed.forEach((column, value) -> {
            Attribute attribute = owner.inColumn(column).orElseThrow();
            row.values.putIfAbsent(attribute.name(), attribute.convert(value));
        });
    }

    /** A new parent for a row, with those parts of the key that the row has already. */
    Draft parentOf(Draft row) {
        Draft parent = new Draft(target, row);
        for (int i = 0; i < from.size(); i++) {
            Object known = from.get(i).toStored(row.get(from.get(i)));
            Attribute part = target.inColumn(to.get(i)).orElseThrow();
            if (known != null) {
                parent.values.put(part.name(), part.convert(known));
            }
        }
        return parent;
    }

    /** The constraint that holds it, if the database has one. */
    Optional<ForeignKeyInfo> foreignKey() {
        return owner.foreignKeys.stream()
                .filter(key -> key.columns().size() == from.size()
                        && from.stream()
                                .allMatch(part -> key.columns().stream()
                                        .anyMatch(part.column().name()::equalsIgnoreCase)))
                .findFirst();
    }
}
