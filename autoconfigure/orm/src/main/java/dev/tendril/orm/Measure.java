package dev.tendril.orm;

import dev.tendril.orm.internal.Cast;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.sql.internal.tree.Expr;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** An aggregate of a relation: count, exists, or the sum, avg, min or max of a property. */
record Measure(String function, @Nullable Property property) {

    static final Measure COUNT = new Measure("count", null);
    static final Measure EXISTS = new Measure("exists", null);

    static Measure of(RelationModel relation, String function, @Nullable String property) {
        return new Measure(
                function, property == null ? null : relation.route().target().property(property));
    }

    /** What follows the relation's name: {@code Count}, {@code SumViews}. */
    String suffix() {
        return StringUtils.capitalize(function)
                + (property == null
                        ? ""
                        : StringUtils.capitalize(property.field().getName()));
    }

    boolean isExtreme() {
        return function.equals("min") || function.equals("max");
    }

    Cast cast() {
        if (property != null) {
            return isExtreme() ? property.cast() : new Cast(BigDecimal.class, null, null);
        }
        return new Cast(equals(EXISTS) ? Boolean.class : Long.class, null, null);
    }

    /** The aggregate over rows of the related table, each of which appears once. A sum of none is zero in SQL as in Java. */
    Expr over(String alias) {
        if (property == null) {
            return Expr.COUNT;
        }
        Expr aggregate = new Expr.Aggregate(
                function, false, new Expr.Column(alias, property.column().name()));
        return function.equals("sum") ? new Expr.Applied("coalesce({}, 0)", aggregate) : aggregate;
    }

    /** Its value where there are no related rows. */
    Optional<Object> ofNothing() {
        return switch (function) {
            case "count" -> Optional.of(0L);
            case "exists" -> Optional.of(false);
            case "sum" -> Optional.of(BigDecimal.ZERO);
            default -> Optional.empty();
        };
    }
}
