package dev.tendril.orm;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.sql.InvalidQueryException;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;

/** The {@link Many} in an entity's field. */
final class ManyHolder<T> extends Holder<T> implements Many<T> {

    ManyHolder() {
        super(null, null);
    }

    ManyHolder(RelationModel relation, Siblings siblings) {
        super(relation, siblings);
    }

    @Override
    public List<T> list() {
        return items();
    }

    @Override
    public Page<T> page() {
        Loaded rows = read();
        if (rows.total() < 0) {
            throw new InvalidQueryException(relation()
                    + " was loaded withoutTotal(), so it has no page. Use list(), or load it with its total.");
        }
        int size = (int) Math.min(rows.limit(), Integer.MAX_VALUE);
        return new PageImpl<>(
                items(),
                size < 1 ? Pageable.unpaged() : PageRequest.of((int) (rows.offset() / size), size),
                rows.total());
    }

    @Override
    public Map<String, @Nullable Object> pivot(T related) {
        Loaded rows = read();
        EntityType target = relation().route().target();
        for (int i = 0; i < rows.pivots().size(); i++) {
            if (Objects.equals(target.idOf(rows.items().get(i)), target.idOf(related))) {
                return rows.pivots().get(i);
            }
        }
        throw new NoSuchElementException(relation() + " has no pivot data for that " + target
                + ". It must be in the relation, and withPivot must name columns.");
    }

    /** What any Jackson mapper writes, even one without Tendril's module: never the result of a query. */
    @JsonValue
    @Nullable
    List<T> json() {
        return peek() == null ? null : items();
    }
}
