package dev.tendril.orm;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Page;

/**
 * A relation to any number of entities. Change it through {@link Orm#relation}.
 *
 * @param <T> the related entity
 */
public sealed interface Many<T> extends Relation<T>, Iterable<T> permits ManyHolder {

    /** A holder for an entity that is not saved yet. Null does as well: saving gives the entity its real holders. */
    static <T> Many<T> empty() {
        return new ManyHolder<>();
    }

    /** The entities, in a list that cannot be changed. */
    List<T> list();

    /** The entities, with the limit or page that they were loaded with and this owner's total. */
    Page<T> page();

    /** The {@link BelongsToMany#withPivot} columns of the row that links to one of the entities. */
    Map<String, @Nullable Object> pivot(T related);

    default Stream<T> stream() {
        return list().stream();
    }

    @Override
    default Iterator<T> iterator() {
        return list().iterator();
    }
}
