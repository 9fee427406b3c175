package dev.tendril.orm;

import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import java.util.List;

/**
 * The SQL for a limit that counts for each owner. It adds columns of its own after those that are asked for, and
 * {@code at} is where they start.
 */
sealed interface OwnerLimit permits RankedLimit, LateralLimit {

    /**
     * LATERAL is the faster with an index that matches, and far the slower with none.
     *
     * @param ownTag the place of the batch's tag among the columns that will be asked for, or -1
     */
    static OwnerLimit of(OwnerBatch batch, Spec spec, boolean many, int ownTag) {
        long limit = many ? spec.limit : spec.limit == 0 ? 0 : 1;
        boolean counts = many && !spec.withoutTotal;
        return limit >= 0 && LateralLimit.hasIndex(batch, spec.context.database)
                ? new LateralLimit(batch, limit, spec.offset, counts, counts ? -1 : ownTag)
                : new RankedLimit(batch, limit, spec.offset, counts);
    }

    /** Each owner's rows come in their order. */
    Select select(List<Expr> columns);

    List<ColumnReader> readers(Dialect dialect);

    /** The key of the row's owner. */
    Object key(Row row, int at);

    /** The owner's rows before the limit, or -1 if they are not counted. */
    long total(Row row, int at);

    /** False for a row that only carries its owner's total. */
    boolean isOnPage(Row row, int at);
}
