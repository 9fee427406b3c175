package dev.tendril.sql.internal.tree;

import dev.tendril.sql.InvalidQueryException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.springframework.data.domain.Sort;

/** One term of an ORDER BY. Nulls sort where the database puts them unless {@code nulls} says otherwise. */
public record Order(Expr expression, boolean descending, Sort.NullHandling nulls, boolean ignoreCase) {

    private static final int MOST_TERMS = 32;
    private static final Pattern DIRECTION = Pattern.compile("(?i)\\||\\s(?=(?:asc|desc)$)");

    public Order(Expr expression, boolean descending) {
        this(expression, descending, Sort.NullHandling.NATIVE, false);
    }

    /** Reads a list such as {@code email|asc,username}; a term with no direction takes the given one. */
    public static List<Order> parse(String list, String direction, Function<String, Expr> columns) {
        boolean fallback = isDescending(direction);
        String[] terms = list.split(",", MOST_TERMS + 1);
        if (terms.length > MOST_TERMS) {
            throw new InvalidQueryException("A sort list may have at most " + MOST_TERMS + " terms.").refusing(list);
        }
        List<Order> orders = new ArrayList<>();
        for (String term : terms) {
            String[] parts = DIRECTION.split(term.strip(), 2);
            orders.add(
                    new Order(columns.apply(parts[0].strip()), parts.length == 2 ? isDescending(parts[1]) : fallback));
        }
        return orders;
    }

    public static List<Order> of(Sort sort, Function<String, Expr> columns) {
        return sort.stream()
                .map(order -> new Order(
                        columns.apply(order.getProperty()),
                        order.isDescending(),
                        order.getNullHandling(),
                        order.isIgnoreCase()))
                .toList();
    }

    /** The same direction, on another expression. */
    public Order on(Expr other) {
        return new Order(other, descending, nulls, ignoreCase);
    }

    /** What the database really compares. */
    public Expr sortKey() {
        return ignoreCase ? new Expr.Aggregate("lower", false, expression) : expression;
    }

    private static boolean isDescending(String direction) {
        return switch (direction.strip().toLowerCase(Locale.ROOT)) {
            case "asc" -> false;
            case "desc" -> true;
            default ->
                throw new InvalidQueryException(Names.show(direction) + " is not a sort direction. Use asc or desc.")
                        .refusing(direction);
        };
    }
}
