package dev.tendril.sql;

import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.jdbc.Database;
import dev.tendril.sql.internal.jdbc.Keyset;
import dev.tendril.sql.internal.jdbc.RowStream;
import dev.tendril.sql.internal.jdbc.Summaries;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Order;
import dev.tendril.sql.internal.tree.Select;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;

/**
 * The ways to run a query and read its rows as one type. A {@link Query} reads maps; {@link Query#as} chooses records
 * or a {@code RowMapper}.
 *
 * @param <T> the type of a row
 */
public final class Results<T> {

    private final Database database;
    private final Select select;
    private final List<Expr> key;
    private final Rows<T> rows;

    Results(Database database, Select select, List<Expr> key, Rows<T> rows) {
        this.database = database;
        this.select = select;
        this.key = key;
        this.rows = rows;
    }

    public List<T> get() {
        return database.list(select, rows);
    }

    public Optional<T> first() {
        return database.list(select.atMost(1), rows).stream().findFirst();
    }

    /** Throws {@link RowNotFoundException} if there is no row. */
    public T firstOrFail() {
        return first().orElseThrow(() ->
                new RowNotFoundException("No row of '" + select.from().alias() + "' matches the query."));
    }

    /** One page and the total. The pageable's sort names columns and comes before the query's own; its size replaces any limit. */
    public Page<T> paginate(Pageable pageable) {
        Select sorted = select.orders(Lists.concat(Order.of(pageable.getSort(), Names::column), select.orders()));
        return new Summaries(database, sorted).page(pageable, page -> database.list(page, rows));
    }

    /** The rows after a cursor from the previous page, or the first rows if it is null. It costs the same at any depth. */
    public KeysetPage<T> paginateAfter(@Nullable String cursor, int size) {
        return new Keyset(database, select, key).page(size, cursor, rows);
    }

    /** Hands over the rows a few at a time, each once, even if the action updates or deletes rows. */
    public void chunk(int size, Consumer<List<T>> action) {
        new Keyset(database, select, key).chunk(size, rows, action);
    }

    /** Reads rows as they are consumed. Close it, since it holds a connection until its end. */
    public Stream<T> stream() {
        return RowStream.open(database, select, rows);
    }
}
