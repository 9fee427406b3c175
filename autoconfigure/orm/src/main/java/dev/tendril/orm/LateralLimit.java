package dev.tendril.orm;

import dev.tendril.orm.internal.Hop;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Order;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.springframework.data.domain.Sort;

/**
 * Takes only the wanted rows of each owner from an index. PostgreSQL can run this only as a nested loop, so each owner's
 * rows arrive in the order of the inner query.
 *
 * <pre>
 * select ... from unnest(?) keys cross join lateral
 *     (select ... from comments where post_id = keys.k0 order by ... limit 3) page
 * </pre>
 */
record LateralLimit(OwnerBatch batch, long limit, long offset, boolean counts, int ownTag) implements OwnerLimit {

    private static final String PAGE = "tendril_page";
    private static final String TOTAL = "tendril_total";

    static boolean hasIndex(OwnerBatch batch, Database database) {
        Hop hop = batch.route.hops().get(0);
        Order first = batch.walk.order(batch.walk.target).get(0);
        return batch.route.hops().size() == 1
                && first.nulls() == Sort.NullHandling.NATIVE
                && first.sortKey() instanceof Expr.Column column
                && database.catalog()
                        .indexes()
                        .sortsWithin(hop.table(), hop.to(), hop.fixed().keySet(), column.name());
    }

    @Override
    public Select select(List<Expr> columns) {
        Select rows = batch.walk.select.narrow(batch.matchesKeys());
        List<Expr> inner = mayBeEmpty() ? Lists.plus(columns, Expr.ONE) : columns;
        Select page = rows.columns(OwnerBatch.numbered(inner))
                .orders(batch.walk.order(batch.walk.target))
                .slice(limit, offset);
        List<Select.Joined> joins = new ArrayList<>();
        List<Expr> all = new ArrayList<>();
        page.columns().forEach(item -> all.add(new Expr.Column(PAGE, Objects.requireNonNull(item.alias()))));
        if (ownTag < 0) {
            all.add(OwnerBatch.KEY_NUMBER);
        }
        if (counts) {
            joins.add(new Select.Joined(
                    "cross",
                    new Source.Lateral(rows.columns(OwnerBatch.numbered(List.of(Expr.COUNT))), TOTAL),
                    Expr.Chain.EMPTY));
            all.add(new Expr.Column(TOTAL, "c0"));
        }
        joins.add(new Select.Joined(mayBeEmpty() ? "left" : "cross", new Source.Lateral(page, PAGE), Expr.Chain.EMPTY));
        return Select.from(batch.keyTable())
                .joins(joins)
                .columns(all.stream().map(Select.Item::new).toList());
    }

    @Override
    public List<ColumnReader> readers(Dialect dialect) {
        return Collections.nCopies(
                mayBeEmpty() ? 3 : counts ? 2 : ownTag < 0 ? 1 : 0,
                dialect.readers().of(Long.class));
    }

    @Override
    public Object key(Row row, int at) {
        return ownTag >= 0 ? batch.keyOf(row.get(ownTag)) : batch.keyAt(row.get(mayBeEmpty() ? at + 1 : at));
    }

    @Override
    public long total(Row row, int at) {
        return counts ? (Long) Objects.requireNonNull(row.get(mayBeEmpty() ? at + 2 : at + 1)) : -1;
    }

    @Override
    public boolean isOnPage(Row row, int at) {
        return !mayBeEmpty() || row.get(at) != null;
    }

    /** Whether an owner can have a total and an empty page. It then gets a row of nulls, told by a first column of 1. */
    private boolean mayBeEmpty() {
        return counts && (offset > 0 || limit == 0);
    }
}
