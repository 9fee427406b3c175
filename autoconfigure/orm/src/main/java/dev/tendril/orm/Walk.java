package dev.tendril.orm;

import dev.tendril.orm.internal.Hop;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Order;
import dev.tendril.sql.internal.tree.Select;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * A route's hops, joined under aliases, with every filter on the way: fixed values, relation scopes, soft deletes and
 * global scopes. Loading, {@code whereHas}, aggregates, subselects and ordering all start from one of these.
 *
 * <pre>
 * roles.permissions:  from user_roles h0 join roles h1 on h1.id = h0.role_id join permissions h2 on h2.role_id = h1.id
 *                     where h1.deleted_at is null
 * </pre>
 */
final class Walk {

    /** The joins and filters, with no select list and not yet tied to an owner. */
    final Select select;

    /** The columns that equal the owner's key. */
    final List<Expr> start;

    final String first;
    final String target;

    private final Route route;
    private final List<Order> orders = new ArrayList<>();

    /**
     * Lays out a route under one alias for each hop.
     *
     * @param pick whether a to-one route that reaches several rows must keep only the first
     */
    Walk(Route route, Spec constraint, List<String> aliases, boolean pick) {
        this.route = route;
        List<Hop> hops = route.hops();
        first = aliases.get(0);
        target = aliases.get(hops.size() - 1);
        start = Keys.columns(first, hops.get(0).to());
        List<Select.Joined> joins = new ArrayList<>();
        Expr.Chain where = Expr.Chain.EMPTY;
        for (int i = 0; i < hops.size(); i++) {
            Hop hop = hops.get(i);
            if (i > 0) {
                joins.add(new Select.Joined(
                        "inner", hop.table().as(aliases.get(i)), link(hop, aliases.get(i - 1), aliases.get(i))));
            }
            where = where.narrow(fixed(aliases.get(i), hop.fixed()));
            if (hop.entity() != null) {
                Spec own = i == hops.size() - 1 ? constraint : new Spec(constraint.context, hop.entity());
                where = where.narrow(filters(own, i, aliases, pick));
            }
        }
        if (!constraint.pivotWhere.isEmpty()) {
            if (hops.size() < 2 || hops.get(hops.size() - 2).entity() != null) {
                throw new InvalidQueryException("wherePivot needs a relation that ends in a pivot table.");
            }
            where = where.narrow(new Expr.Within(aliases.get(hops.size() - 2), constraint.pivotWhere));
        }
        select = Select.from(hops.get(0).table().as(first)).joins(joins).where(where);
    }

    /** A walk under new aliases, for a subquery. */
    static Walk inner(Route route, Spec constraint, Supplier<String> aliases, boolean pick) {
        return new Walk(
                route,
                constraint,
                Stream.generate(aliases).limit(route.hops().size()).toList(),
                pick);
    }

    /** What a route's own declaration says of its target: its scope and its order. */
    static Spec declared(Route route, Spec blank) {
        Method scope = route.scope();
        Spec spec = scope == null ? blank : blank.<Object>constrained(query -> invoke(scope, query));
        if (spec.isSliced()) {
            throw new InvalidQueryException(
                    "A relation's scope cannot have a limit. Use a One for the first row, or a limit in with(...).");
        }
        return route.orderBy().isEmpty()
                ? spec
                : new EntityQuery<>(spec).orderBy(route.orderBy()).spec();
    }

    /** The order that the caller and the relation ask for, with unqualified columns. */
    List<Order> askedOrder() {
        return orders;
    }

    /** That order under an alias, completed by the id so that it has no ties. */
    List<Order> order(String alias) {
        List<Order> all = new ArrayList<>(orders.stream()
                .map(order -> order.on(within(alias, order.expression())))
                .toList());
        boolean descending = !orders.isEmpty() && orders.get(orders.size() - 1).descending();
        Keys.id(alias, route.target()).stream()
                .filter(column ->
                        all.stream().noneMatch(order -> order.sortKey().equals(column)))
                .toList()
                .forEach(column -> all.add(new Order(column, descending)));
        return all;
    }

    /** The rows that belong to the row of an enclosing query. */
    Select from(String ownerAlias) {
        return select.narrow(link(route.hops().get(0), ownerAlias, first));
    }

    /** Whether the joins can reach a row twice. */
    boolean mayRepeat() {
        return route.hops().size() > 1;
    }

    static Expr within(String alias, Expr expression) {
        return expression instanceof Expr.Column column
                ? new Expr.Column(alias, column.name())
                : new Expr.Within(alias, expression);
    }

    private Expr.Chain filters(Spec own, int hop, List<String> aliases, boolean pick) {
        String alias = aliases.get(hop);
        Spec spec = own;
        Expr.Chain picks = Expr.Chain.EMPTY;
        List<Route.Leg> legs = route.allLegs();
        for (int i = legs.size() - 1; i >= 0; i--) {
            Route.Leg leg = legs.get(i);
            if (leg.last() == hop) {
                Spec declared = declared(leg.route(), spec.visibility());
                Spec before = spec;
                spec = spec.edit(copy -> {
                    copy.where = before.where.narrow(declared.where);
                    copy.orders = Lists.concat(before.orders, declared.orders);
                    copy.trashed = before.trashed == Spec.Trashed.WITHOUT ? declared.trashed : before.trashed;
                    copy.unscoped = declared.unscoped;
                });
                if (leg.route().picks() && (pick || i < legs.size() - 1)) {
                    picks = picks.narrow(pick(leg.route(), own.visibility(), aliases.get(leg.first()), alias));
                }
            }
        }
        if (hop == aliases.size() - 1) {
            orders.addAll(spec.orders);
        }
        Expr.Chain all = spec.conditions().narrow(picks);
        return all.isEmpty() ? all : Expr.Chain.EMPTY.narrow(new Expr.Within(alias, all));
    }

    /** Holds for the row that comes first among those of the same owner. */
    private static Expr pick(Route route, Spec visibility, String firstAlias, String targetAlias) {
        return new Expr.Correlated((self, aliases) -> {
            Walk rivals = inner(route, visibility, aliases, false);
            Select winner = rivals.select
                    .narrow(Keys.equal(
                            rivals.start,
                            Keys.columns(firstAlias, route.hops().get(0).to())))
                    .orders(rivals.order(rivals.target))
                    .atMost(1);
            List<Expr> id = Keys.id(rivals.target, route.target()).stream()
                    .<Expr>map(part -> new Expr.Subquery(winner.only(part)))
                    .toList();
            return Keys.equal(Keys.id(targetAlias, route.target()), id);
        });
    }

    private static Expr.Chain link(Hop hop, String before, String alias) {
        return Keys.equal(Keys.columns(alias, hop.to()), Keys.columns(before, hop.from()))
                .narrow(fixed(before, hop.fixedBefore()));
    }

    private static Expr.Chain fixed(String alias, Map<String, @Nullable Object> values) {
        return Conditions.tupleEquals(
                Keys.columns(alias, List.copyOf(values.keySet())), new ArrayList<@Nullable Object>(values.values()));
    }

    @SuppressWarnings("unchecked") // The method's signature was checked when the mapping was read.
    private static EntityQuery<Object> invoke(Method scope, EntityQuery<Object> query) {
        return (EntityQuery<Object>) Objects.requireNonNull(ReflectionUtils.invokeMethod(scope, null, query));
    }
}
