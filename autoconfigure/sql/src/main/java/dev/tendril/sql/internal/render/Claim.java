package dev.tendril.sql.internal.render;

import dev.tendril.sql.RowLock;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Says which of a statement's queries must lock their rows for a write to one table, and notes how often the table is read. */
public final class Claim {

    private final Source.Table target;
    private final @Nullable Select pick;
    private int mentions;

    /** {@code pick} is the query that finds the rows to write, if it is to lock them. */
    public Claim(Source.Table target, @Nullable Select pick) {
        this.target = target;
        this.pick = pick;
    }

    /** How many times the written statement names the table. */
    public int mentions() {
        return mentions;
    }

    void saw(Source.Table table) {
        mentions += isTarget(table) ? 1 : 0;
    }

    /** The locking clause for one of the statement's queries. */
    @SuppressWarnings("ReferenceEquality") // A subquery may be equal to the pick.
    String lock(Select select, Dialect dialect, Scope scope, boolean inUnion) {
        RowLock asked = select.lock();
        if (select == pick) {
            Scope.Entry table =
                    Objects.requireNonNull(scope.entry(null, select.from().alias()));
            return dialect.lockForWrite(asked == null ? RowLock.UPDATE : asked, table.qualifier());
        }
        if (asked != null) {
            return dialect.lock(asked);
        }
        if (inUnion
                || !dialect.has(Dialect.Feature.OLD_SNAPSHOTS)
                || select.sources().stream().noneMatch(Source.Table.class::isInstance)) {
            return "";
        }
        // Two writers that first shared the rows which they go on to write would each wait for the other.
        boolean written =
                select.sources().stream().anyMatch(source -> source instanceof Source.Table table && isTarget(table));
        return dialect.lock(written ? RowLock.UPDATE : RowLock.SHARE);
    }

    private boolean isTarget(Source.Table table) {
        return table.name().equalsIgnoreCase(target.name())
                && (table.schema() == null
                        || target.schema() == null
                        || table.schema().equalsIgnoreCase(target.schema()));
    }
}
