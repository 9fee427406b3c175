package dev.tendril.sql;

import dev.tendril.sql.internal.tree.Expr;
import org.springframework.lang.CheckReturnValue;

/** The ON clause of a join. {@code on} compares two columns, and the {@code where} methods compare with values. */
public final class Join extends Filter<Join> {

    private final Expr.Chain conditions;

    Join(Expr.Chain conditions) {
        this.conditions = conditions;
    }

    @CheckReturnValue
    public Join on(String first, String second) {
        return whereColumn(first, second);
    }

    @CheckReturnValue
    public Join on(String first, String operator, String second) {
        return whereColumn(first, operator, second);
    }

    @CheckReturnValue
    public Join orOn(String first, String operator, String second) {
        return orWhereColumn(first, operator, second);
    }

    @Override
    protected Expr.Chain conditions() {
        return conditions;
    }

    @Override
    protected Join withConditions(Expr.Chain changed) {
        return new Join(changed);
    }
}
