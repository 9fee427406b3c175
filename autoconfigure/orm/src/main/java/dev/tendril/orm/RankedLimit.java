package dev.tendril.orm;

import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Order;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * Numbers all of each owner's rows, which every database can do and needs no index. A negative limit is none.
 *
 * <pre>
 * select * from (select ..., row_number() over (partition by post_id order by ...) as position from comments
 *                where post_id in (...)) ranked where position &lt;= 3
 * </pre>
 */
record RankedLimit(OwnerBatch batch, long limit, long offset, boolean counts) implements OwnerLimit {

    /** Each owner's first row comes along even when it is not on the page, since it carries the total. */
    @Override
    public Select select(List<Expr> columns) {
        List<Expr> all = new ArrayList<>(columns);
        all.add(batch.tag);
        all.add(new Expr.Window("row_number()", List.of(batch.tag), batch.walk.order(batch.walk.target)));
        if (counts) {
            all.add(new Expr.Window("count(*)", List.of(batch.tag), List.of()));
        }
        Expr position = new Expr.Column(null, "c" + (columns.size() + 1));
        Expr.Chain onPage =
                Expr.Chain.EMPTY.narrow(new Expr.Binary(position, "<=", new Expr.Value(Math.max(1, last()))));
        if (offset > 0) {
            onPage = onPage.narrow(Conditions.any(
                    List.of(new Expr.Binary(position, ">", new Expr.Value(offset)), Conditions.equal(position, 1))));
        }
        return batch.rows
                .columns(OwnerBatch.numbered(all))
                .nested("ranked")
                .where(onPage)
                .orders(List.of(new Order(position, false)));
    }

    @Override
    public List<ColumnReader> readers(Dialect dialect) {
        return Lists.concat(
                List.of(batch.tagReader(dialect)),
                Collections.nCopies(counts ? 2 : 1, dialect.readers().of(Long.class)));
    }

    @Override
    public Object key(Row row, int at) {
        return batch.keyOf(row.get(at));
    }

    @Override
    public long total(Row row, int at) {
        return counts ? (Long) Objects.requireNonNull(row.get(at + 2)) : -1;
    }

    @Override
    public boolean isOnPage(Row row, int at) {
        long position = (Long) Objects.requireNonNull(row.get(at + 1));
        return position > offset && position <= last();
    }

    private long last() {
        return limit < 0 || limit > Long.MAX_VALUE - offset ? Long.MAX_VALUE : offset + limit;
    }
}
