package dev.tendril.orm.internal;

import dev.tendril.sql.internal.tree.Source;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One step from a table to the next: {@code previous.from = this.to}. Every relation is a list of these.
 *
 * @param table the table reached
 * @param entity its entity; null for a pivot
 * @param from columns of the previous table
 * @param to columns of this one
 * @param fixed values that this table's rows must have, such as a polymorphic type
 * @param fixedBefore values that the previous table's rows must have
 */
public record Hop(
        Source.Table table,
        @Nullable EntityType entity,
        List<String> from,
        List<String> to,
        Map<String, @Nullable Object> fixed,
        Map<String, @Nullable Object> fixedBefore) {}
