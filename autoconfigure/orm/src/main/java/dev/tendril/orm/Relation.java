package dev.tendril.orm;

import java.math.BigDecimal;
import java.util.Optional;
import org.springframework.lang.CheckReturnValue;

/**
 * The holder of an entity's relation. What is not loaded is read on first use, in one query for every entity of the
 * same result. {@code equals}, {@code hashCode}, {@code toString} and JSON never load.
 *
 * @param <T> the related entity
 */
public sealed interface Relation<T> permits One, Many {

    boolean isLoaded();

    /** How many related rows there are, before any limit. It uses {@code withCount} or the loaded rows if it can. */
    long count();

    boolean exists();

    /** The sum of a property over the related rows; zero if there are none. */
    BigDecimal sum(String property);

    Optional<BigDecimal> avg(String property);

    <V> Optional<V> min(String property, Class<V> type);

    <V> Optional<V> max(String property, Class<V> type);

    /** A query on this one entity's related rows. No {@code orWhere} can take it beyond them. */
    @CheckReturnValue
    EntityQuery<T> query();
}
