package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.KeysetPage;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.dialect.ColumnKind;
import dev.tendril.sql.internal.dialect.Comparisons;
import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Order;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Sort;
import org.springframework.jdbc.core.RowMapper;

/** Walks a result by the values of its sort columns, which a unique key completes to a total order. */
public final class Keyset {

    /** A mapped row, and the values that place it in the order. */
    private record Placed<T>(T item, List<@Nullable Object> position) {}

    private final Database database;
    private final Select select;
    private final List<Expr> key;

    /** With no key given, it is that of the groups, the distinct columns, or the primary keys of the tables. */
    public Keyset(Database database, Select select, List<Expr> key) {
        this.database = database;
        this.select = select;
        this.key = (key.isEmpty() ? naturalKey(database, select) : key)
                .stream().map(select::unalias).toList();
    }

    public <T> KeysetPage<T> page(int size, @Nullable String cursor, Rows<T> rows) {
        return page(size, cursor, rows, term -> isSelected(term, rows));
    }

    /** {@code shown} says which sort terms' values the client sees in the rows. With any other, the cursor is sealed. */
    public <T> KeysetPage<T> page(int size, @Nullable String cursor, Rows<T> rows, Predicate<Expr> shown) {
        checkSize(size);
        List<Order> orders = totalOrder();
        CursorSeal seal = database.settings().cursors();
        // A key of this process alone would keep a mere row number secret at the price of every other node.
        boolean secret = orders.stream()
                .map(Order::expression)
                .anyMatch(term -> !shown.test(term) && (seal.hasSecret() || !isRowNumber(term)));
        List<@Nullable Object> after =
                cursor == null || cursor.isBlank() ? null : Cursors.decode(cursor, orders.size(), seal, secret);
        List<Placed<T>> found = fetch(orders, after, size + 1L, rows);
        String next = found.size() > size ? Cursors.encode(found.get(size - 1).position()) : null;
        return new KeysetPage<>(
                items(found.subList(0, Math.min(size, found.size()))), next != null && secret ? seal.seal(next) : next);
    }

    public <T> void chunk(int size, Rows<T> rows, Consumer<List<T>> action) {
        checkSize(size);
        boolean sortedByKey =
                select.orders().stream().allMatch(order -> key.contains(select.unalias(order.expression())));
        if (!sortedByKey || select.isSliced()) {
            chunkByListedKeys(size, rows, action);
            return;
        }
        List<Order> orders = totalOrder();
        List<@Nullable Object> after = null;
        List<Placed<T>> found;
        do {
            found = fetch(orders, after, size, rows);
            if (!found.isEmpty()) {
                after = found.get(found.size() - 1).position();
                action.accept(items(found));
            }
        } while (found.size() == size);
    }

    /** The action may change a sort column and so move a row. Listing the keys first still visits it once. */
    private <T> void chunkByListedKeys(int size, Rows<T> rows, Consumer<List<T>> action) {
        Select ordered = select.orders(Lists.concat(select.orders(), missingKeyOrders()));
        Select listing = select.isMerged() || hasComputedColumns()
                ? ordered.plusColumns(hidden(key))
                : ordered.columns(hidden(key));
        List<List<@Nullable Object>> keys =
                database.list(listing, RowMappers.positions(database.dialect(), key.size()));
        for (List<List<@Nullable Object>> part : Lists.partition(keys, size)) {
            List<T> items = database.list(ordered.slice(-1, 0).narrow(Conditions.tuplesIn(key, part)), rows);
            if (!items.isEmpty()) {
                action.accept(items);
            }
        }
    }

    private boolean isSelected(Expr term, Rows<?> rows) {
        Expr.Column wanted = term instanceof Expr.Column column ? column : null;
        if (select.columns().isEmpty()) {
            // Of two columns with one name, a row shows only the first.
            return wanted != null
                    && rows.shows(wanted.name())
                    && (wanted.table() == null
                            || wanted.table().equalsIgnoreCase(select.from().alias()));
        }
        return select.columns().stream().anyMatch(item -> {
            if (wanted == null || !(item.expression() instanceof Expr.Column column)) {
                return item.expression().equals(term) && item.alias() != null && rows.shows(item.alias());
            }
            boolean sameTable = select.joins().isEmpty()
                    || (wanted.table() == null
                            ? column.table() == null
                            : wanted.table().equalsIgnoreCase(column.table()));
            return sameTable
                    && (column.name().equals("*") || column.name().equalsIgnoreCase(wanted.name()))
                    && rows.shows(Objects.requireNonNullElse(item.alias(), wanted.name()));
        });
    }

    private boolean isRowNumber(Expr term) {
        return key.contains(term) && database.writer().typeOf(select, term).kind() == ColumnKind.INTEGER;
    }

    private boolean hasComputedColumns() {
        return select.columns().stream()
                .anyMatch(item -> item.alias() != null || !(item.expression() instanceof Expr.Column));
    }

    private <T> List<Placed<T>> fetch(
            List<Order> orders, @Nullable List<@Nullable Object> after, long limit, Rows<T> rows) {
        Comparisons comparisons = database.dialect().comparisons();
        List<Expr> steps = new ArrayList<>();
        List<Order> terms = new ArrayList<>();
        List<@Nullable Object> position = new ArrayList<>();
        for (Order order : orders) {
            ColumnInfo column = database.writer().typeOf(select, order.sortKey());
            Expr step = comparisons.stepped(order.sortKey(), column);
            Object value = after == null ? null : after.get(terms.size());
            position.add(value == null ? null : comparisons.step(column, value));
            steps.add(step);
            terms.add(new Order(
                    select.isMerged() ? new Expr.Column(null, "tendril_k" + terms.size()) : step,
                    order.descending(),
                    order.nulls(),
                    false));
        }
        Select query = select.slice(-1, 0).plusColumns(hidden(steps));
        query = select.isMerged() ? query.orders(List.of()).nested("merged") : query;
        query = after == null ? query : query.narrow(after(terms, position));
        return database.list(query.orders(terms).slice(limit, 0), (result, hidden) -> {
            RowMapper<T> mapper = rows.open(result, hidden + terms.size());
            RowMapper<List<@Nullable Object>> placing =
                    RowMappers.positions(database.dialect(), terms.size()).open(result, hidden);
            return (row, number) -> new Placed<>(mapper.mapRow(row, number), placing.mapRow(row, number));
        });
    }

    /** Rows that tie on the first terms and come later on the next one. */
    private Expr after(List<Order> orders, List<@Nullable Object> position) {
        List<Expr> alternatives = new ArrayList<>();
        Expr.Chain ties = Expr.Chain.EMPTY;
        for (int i = 0; i < orders.size(); i++) {
            Order order = orders.get(i);
            Expr term = order.expression();
            Object value = position.get(i);
            boolean nullsLast = order.nulls() == Sort.NullHandling.NATIVE
                    ? database.dialect().sortsNullsHigh() != order.descending()
                    : order.nulls() == Sort.NullHandling.NULLS_LAST;
            if (value != null) {
                alternatives.add(
                        ties.narrow(new Expr.Binary(term, order.descending() ? "<" : ">", new Expr.Value(value))));
            }
            if (value != null && nullsLast && mayBeNull(term)) {
                alternatives.add(ties.narrow(new Expr.IsNull(term)));
            } else if (value == null && !nullsLast) {
                alternatives.add(ties.narrow(new Expr.Not(new Expr.IsNull(term))));
            }
            ties = ties.narrow(Conditions.equal(term, value));
        }
        return Conditions.any(alternatives);
    }

    /** Leaving out a needless {@code or id is null} keeps the walk on the primary key's index. */
    private boolean mayBeNull(Expr term) {
        return !(select.joins().isEmpty()
                && select.from() instanceof Source.Table table
                && term instanceof Expr.Column column
                && database.catalog().table(table).primaryKey().stream().anyMatch(column.name()::equalsIgnoreCase));
    }

    private List<Order> totalOrder() {
        if (select.orders().stream().anyMatch(order -> order.expression() instanceof Expr.Fragment)) {
            throw new InvalidQueryException(
                    "Keyset pagination cannot read a raw ORDER BY. Select the expression with an alias and sort by that.");
        }
        List<Order> given = select.orders().stream()
                .map(order -> order.on(select.unalias(order.expression())))
                .toList();
        return Lists.concat(given, missingKeyOrders());
    }

    private List<Order> missingKeyOrders() {
        boolean descending = !select.orders().isEmpty()
                && select.orders().get(select.orders().size() - 1).descending();
        return key.stream()
                .filter(term -> select.orders().stream()
                        .noneMatch(order -> order.sortKey().equals(term)))
                .map(term -> new Order(term, descending))
                .toList();
    }

    private static List<Select.Item> hidden(List<Expr> terms) {
        return IntStream.range(0, terms.size())
                .mapToObj(i -> new Select.Item(terms.get(i), "tendril_k" + i))
                .toList();
    }

    private static <T> List<T> items(List<Placed<T>> rows) {
        return rows.stream().map(Placed::item).toList();
    }

    private static void checkSize(int size) {
        if (size < 1) {
            throw new InvalidQueryException("A page or chunk needs a size of at least 1, not " + size + ".")
                    .refusing(size);
        }
    }

    private static List<Expr> naturalKey(Database database, Select select) {
        if (!select.groups().isEmpty()) {
            return select.groups();
        }
        List<Expr> selected =
                select.columns().stream().map(Select.Item::expression).toList();
        if (select.distinct() && !selected.isEmpty()) {
            if (selected.stream()
                    .anyMatch(each ->
                            each instanceof Expr.Column column && column.name().equals("*"))) {
                throw noKey("a distinct query with *");
            }
            return selected;
        }
        List<Expr> key = new ArrayList<>();
        for (Source source : select.sources()) {
            List<String> columns =
                    source instanceof Source.Table table ? database.catalog().primaryKey(table) : List.of();
            if (columns.isEmpty()) {
                throw noKey("'" + source.alias() + "'");
            }
            columns.forEach(column -> key.add(
                    select.joins().isEmpty()
                            ? new Expr.Column(null, database.dialect().unfold(column))
                            : source.column(database.dialect().unfold(column))));
        }
        return key;
    }

    private static InvalidQueryException noKey(String what) {
        return new InvalidQueryException("There is no primary key to tell the rows of " + what
                + " apart. Name unique columns with keyedBy(...).");
    }
}
