package dev.tendril.orm;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.tendril.orm.internal.EntityTypes;
import dev.tendril.orm.internal.RelationModel;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@link One} in an entity's field. */
final class OneHolder<T> extends Holder<T> implements One<T> {

    OneHolder() {
        super(null, null);
    }

    OneHolder(RelationModel relation, Siblings siblings) {
        super(relation, siblings);
    }

    @Override
    public T get() {
        return optional()
                .or(this::fallback)
                .orElseThrow(() ->
                        new NoSuchElementException((isAttached() ? relation().toString() : "The relation")
                                + " is empty. Check isPresent(), or add @WithDefault."));
    }

    @Override
    public boolean isPresent() {
        return !items().isEmpty();
    }

    @Override
    public Optional<T> optional() {
        List<T> items = items();
        return items.isEmpty() ? Optional.empty() : Optional.of(items.get(0));
    }

    /** What any Jackson mapper writes, even one without Tendril's module: never the result of a query. */
    @JsonValue
    @Nullable
    T json() {
        return peek() == null ? null : optional().or(this::fallback).orElse(null);
    }

    @SuppressWarnings("unchecked") // The default is made from the relation's own target type.
    private Optional<T> fallback() {
        Map<String, @Nullable Object> values = isAttached() ? EntityTypes.defaults(relation()) : null;
        return values == null
                ? Optional.empty()
                : Optional.of((T) Filling.make(relation().route().target(), values));
    }
}
