package dev.tendril.orm.inherited;

import java.util.List;
import java.util.Set;

/**
 * A column type as plain DDL writes it, with distinct values as SQL literals.
 *
 * @param entities those of {@link Samples} that can read it
 * @param refusals each thing that must be refused by name, as {@code step} or {@code step row}, with rows counted from 1
 */
record InheritedType(String ddl, List<String> values, List<Class<?>> entities, Set<String> refusals) {

    static InheritedType type(String ddl, String... values) {
        return new InheritedType(ddl, List.of(values), List.of(), Set.of());
    }

    InheritedType as(Class<?>... readers) {
        return new InheritedType(ddl, values, List.of(readers), refusals);
    }

    InheritedType refusing(String... steps) {
        return new InheritedType(ddl, values, entities, Set.of(steps));
    }
}
