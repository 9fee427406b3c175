package dev.tendril.sql.internal.jdbc;

import dev.tendril.sql.internal.dialect.Rows;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.support.PageableExecutionUtils;

/** Asks questions about the result of a query: how many rows, which values, one page. */
public record Summaries(Database database, Select select) {

    public long count() {
        Select unordered = rowsOf(database, select);
        boolean computed = select.columns().stream().anyMatch(item -> !(item.expression() instanceof Expr.Column));
        Select counted = unordered.isMerged() || unordered.isSliced() || computed || unordered.lock() != null
                ? withUniqueColumns(unordered).nested("counted")
                : unordered;
        List<@Nullable Long> rows =
                database.list(counted.only(Expr.COUNT), RowMappers.values(database.dialect(), Long.class));
        return rows.isEmpty() ? 0 : Objects.requireNonNull(rows.get(0));
    }

    public boolean exists() {
        Select probe = select.columns().isEmpty() && !select.distinct() ? select.only(Expr.ONE) : select;
        return !database.list(probe.orders(List.of()).atMost(1), Rows.of((row, number) -> true))
                .isEmpty();
    }

    /** One value over all the rows of the result; null if there are none. */
    public <T> Optional<T> aggregate(String function, Expr column, Class<T> type) {
        Select source = rowsOf(database, select);
        Select query = source.isMerged() || source.isSliced() || source.lock() != null
                ? withColumn(source, column, "tendril_value")
                        .nested("summed")
                        .only(new Expr.Aggregate(function, false, new Expr.Column(null, "tendril_value")))
                : source.only(new Expr.Aggregate(function, false, source.unalias(column)));
        return first(database.list(query, RowMappers.values(database.dialect(), type)));
    }

    public <T> List<@Nullable T> values(Expr column, Class<T> type) {
        Select.Item wanted = Objects.requireNonNullElse(select.aliased(column), new Select.Item(column));
        // Other entries stay where they decide which rows there are, or where a clause may name their aliases.
        List<Select.Item> others = select.columns().stream()
                .filter(item -> !item.equals(wanted) && (select.distinct() || !isPlain(item)))
                .toList();
        return database.list(
                select.columns(Lists.concat(List.of(wanted), others)), RowMappers.values(database.dialect(), type));
    }

    public List<String> labels() {
        List<String> labels = new ArrayList<>();
        database.list(select.slice(0, 0), (result, hidden) -> {
            RowMappers.labels(result, hidden)
                    .forEach(label -> labels.add(database.dialect().unfold(label)));
            return (row, number) -> true;
        });
        return labels;
    }

    public <T> Page<T> page(Pageable pageable, Function<Select, List<T>> fetch) {
        Select all = select.slice(-1, 0);
        List<T> content =
                fetch.apply(pageable.isPaged() ? all.slice(pageable.getPageSize(), pageable.getOffset()) : all);
        return PageableExecutionUtils.getPage(content, pageable, new Summaries(database, all.lock(null))::count);
    }

    /** The rows that a count or a sum is over. They keep their lock wherever single rows can be locked. */
    public static Select rowsOf(Database database, Select select) {
        Select rows = select.isSliced() ? select : select.orders(List.of());
        return select.lock() != null
                        && !select.isMerged()
                        && select.from() instanceof Source.Table
                        && database.transactions().isActive()
                ? rows
                : rows.lock(null);
    }

    public static <T> Optional<T> first(List<@Nullable T> values) {
        return values.isEmpty() ? Optional.empty() : Optional.ofNullable(values.get(0));
    }

    private static Select withColumn(Select source, Expr column, String alias) {
        List<Select.Item> item = List.of(new Select.Item(source.unalias(column), alias));
        Select unique = withUniqueColumns(source);
        return source.distinct() && source.columns().isEmpty() ? unique.columns(item) : unique.plusColumns(item);
    }

    /** A derived table may not have two columns of one name, as a join's result often does. */
    private static Select withUniqueColumns(Select source) {
        List<Select.Item> items = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Select.Item item : source.columns()) {
            boolean star = item.expression() instanceof Expr.Column column
                    && column.name().equals("*");
            if (item.alias() == null && item.expression() instanceof Expr.Column column && !star) {
                boolean unique = names.add(column.name().toLowerCase(Locale.ROOT));
                items.add(unique ? item : new Select.Item(column, "tendril_c" + items.size()));
            } else if (!star || source.distinct()) {
                items.add(item);
            }
        }
        return source.columns(
                items.isEmpty() && !source.distinct() ? List.of(new Select.Item(Expr.ONE, "one")) : items);
    }

    private static boolean isPlain(Select.Item item) {
        return item.alias() == null && item.expression() instanceof Expr.Column;
    }
}
