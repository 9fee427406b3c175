package dev.tendril.orm;

import dev.tendril.orm.internal.Hop;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Select;
import dev.tendril.sql.internal.tree.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The SQL that reaches one route's rows for many owners at once. Each row carries a tag that tells whose it is: the key
 * itself, or, where the database might compare keys differently from Java (text) or they have several parts, the key's
 * position in a joined table of keys.
 */
final class OwnerBatch {

    private static final String KEYS = "tendril_keys";

    /** A key's position in the table of keys. */
    static final Expr KEY_NUMBER = new Expr.Column(KEYS, "n");

    /** The rows, each once for each owner, with no select list. */
    final Select rows;

    final Walk walk;
    final Expr tag;
    final List<Expr> pivotColumns;

    final Route route;

    private final List<List<Object>> keys;
    private final boolean numbered;
    private final PaddedKeys padding;

    /**
     * Joins a route to some keys.
     *
     * @param repeatsAllowed whether the caller itself drops a row that is reached twice
     */
    OwnerBatch(Route route, Spec constraint, List<List<Object>> keys, boolean pick, boolean repeatsAllowed) {
        this.route = route;
        this.keys = keys;
        this.numbered = joinsKeys(route);
        this.padding = new PaddedKeys(constraint.context.database, route.ownerKey());
        Source.Table table = route.target().table();
        List<String> aliases = new ArrayList<>(
                IntStream.range(1, route.hops().size()).mapToObj(i -> "h" + i).toList());
        aliases.add(table.alias());
        walk = new Walk(route, constraint, aliases, pick);
        Select reached;
        Expr whose;
        if (numbered) {

            Select.Joined first = new Select.Joined("inner", walk.select.from(), matchesKeys());
            reached = Select.from(keyTable())
                    .joins(Lists.concat(List.of(first), walk.select.joins()))
                    .where(walk.select.where());
            whose = KEY_NUMBER;
        } else {
            whose = walk.start.get(0);
            reached = walk.select.narrow(
                    new Expr.In(whose, keys.stream().map(key -> key.get(0)).toList()));
        }
        List<Expr> pivot = Keys.columns(walk.first, route.pivotColumns());
        if (!walk.mayRepeat() || repeatsAllowed) {
            rows = reached;
            tag = whose;
            pivotColumns = pivot;
            return;
        }
        List<Expr> id = Keys.id(walk.target, route.target());
        List<Expr> kept = Lists.concat(Lists.plus(id, whose), pivot);
        List<Expr> link = Keys.columns(
                "reached",
                numbered(kept).stream()
                        .map(item -> Objects.requireNonNull(item.alias()))
                        .toList());
        rows = Select.from(new Source.Derived(once(reached, kept, id.size() + 1), "reached"))
                .joins(List.of(new Select.Joined("inner", table, Keys.equal(id, link))));
        tag = link.get(id.size());
        pivotColumns = link.subList(id.size() + 1, link.size());
    }

    /** Splits keys into as few batches as the database allows. */
    static List<List<List<Object>>> split(Route route, List<List<Object>> keys, Dialect dialect) {
        return Lists.partition(keys, joinsKeys(route) ? dialect.mostKeys() : Integer.MAX_VALUE);
    }

    static List<Select.Item> numbered(List<Expr> expressions) {
        return IntStream.range(0, expressions.size())
                .mapToObj(i -> new Select.Item(expressions.get(i), "c" + i))
                .toList();
    }

    Source keyTable() {
        Hop hop = route.hops().get(0);
        return new Source.Keys(hop.table(), hop.to(), keys, KEYS);
    }

    /** Ties the route's first table to a row of the table of keys. */
    Expr.Chain matchesKeys() {
        Expr.Chain all = Expr.Chain.EMPTY;
        for (int i = 0; i < walk.start.size(); i++) {
            Expr key = new Expr.Column(KEYS, "k" + i);
            Expr equal = new Expr.Binary(walk.start.get(i), "=", key);
            boolean spaces = padding.isPadded(i) && hasSpaces(i);
            all = all.add(
                    false,
                    spaces
                            ? Conditions.any(List.of(
                                    equal, new Expr.Binary(walk.start.get(i), "=", new Expr.Applied("rtrim({})", key))))
                            : equal);
        }
        return all;
    }

    private boolean hasSpaces(int part) {
        return keys.stream().anyMatch(key -> key.get(part).toString().endsWith(" "));
    }

    Class<?> tagType() {
        return numbered ? Integer.class : route.ownerKey().get(0).cast().storedType();
    }

    ColumnReader tagReader(Dialect dialect) {
        return dialect.readers().of(tagType());
    }

    /** The owner's key at a {@link #KEY_NUMBER}. */
    Object keyAt(@Nullable Object number) {
        return Keys.of(keys.get(((Number) Objects.requireNonNull(number)).intValue() - 1));
    }

    /** The owner's key that a tag stands for. */
    Object keyOf(@Nullable Object read) {
        return numbered ? keyAt(read) : Keys.normal(read);
    }

    /** One row for each value of the first columns. Of two pivot rows for the same link, one gives its data. */
    private static Select once(Select reached, List<Expr> columns, int identifying) {
        if (columns.size() == identifying) {
            return reached.columns(numbered(columns)).distinct(true);
        }
        Expr repeat = new Expr.Window("row_number()", columns.subList(0, identifying), List.of());
        return reached.columns(numbered(Lists.plus(columns, repeat)))
                .nested("links")
                .narrow(Conditions.equal(new Expr.Column(null, "c" + columns.size()), 1));
    }

    private static boolean joinsKeys(Route route) {
        Class<?> type = route.ownerKey().get(0).cast().storedType();
        return route.ownerKey().size() > 1 || !(Number.class.isAssignableFrom(type) || type == UUID.class);
    }
}
