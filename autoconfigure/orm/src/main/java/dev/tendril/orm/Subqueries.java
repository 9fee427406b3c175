package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Conditions;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Select;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The correlated subqueries that ask about a relation from inside a query on its owner. */
final class Subqueries {

    private Subqueries() {}

    /** {@code has("posts.comments", ">=", 2)}: there is a post with two or more comments. */
    static <R> Expr has(
            Spec spec, List<String> path, UnaryOperator<EntityQuery<R>> constraint, String operator, long count) {
        RelationModel relation = spec.type.relation(path.get(0));
        List<String> rest = path.subList(1, path.size());
        if (!rest.isEmpty()) {
            List<Route> onward = relation.routes().stream()
                    .filter(route -> route.target().hasRelation(rest.get(0)))
                    .toList();
            return Conditions.any((onward.isEmpty() ? relation.routes() : onward)
                    .stream()
                            .map(route -> {
                                Spec inner = new Spec(spec.context, route.target());
                                return exists(route, inner.narrow(has(inner, rest, constraint, operator, count)));
                            })
                            .toList());
        }
        if (Conditions.operator(operator).endsWith("like")) {
            throw new InvalidQueryException("A count cannot be compared with like.");
        }
        if (operator.equals(">=") && count == 1) {
            return measure(spec.context, relation, Measure.EXISTS, constraint);
        }
        return Conditions.compare(
                measure(spec.context, relation, Measure.COUNT, constraint), operator, new Expr.Value(count));
    }

    static <R> Expr measure(
            OrmContext context, RelationModel relation, Measure measure, UnaryOperator<EntityQuery<R>> constraint) {
        List<Expr> byType = new ArrayList<>();
        for (Route route : relation.routes()) {
            Spec inner = new Spec(context, route.target()).constrained(constraint);
            if (inner.isSliced()) {
                throw new InvalidQueryException(
                        "A limit means nothing when asking about " + relation + ". It belongs in with(...).");
            }
            byType.add(measure.equals(Measure.EXISTS) ? exists(route, inner) : aggregate(route, inner, measure));
        }
        return measure.equals(Measure.EXISTS)
                ? Conditions.any(byType)
                : byType.stream()
                        .reduce((left, right) -> new Expr.Binary(left, "+", right))
                        .orElse(new Expr.Fragment("0", List.of()));
    }

    /** A value of the first related row. */
    static Expr value(Route route, Spec constraint, Expr value) {
        return new Expr.Correlated((self, aliases) -> {
            Walk walk = Walk.inner(route, constraint, aliases, false);
            return new Expr.Subquery(walk.from(self)
                    .only(Walk.within(walk.target, value))
                    .orders(walk.order(walk.target))
                    .atMost(1));
        });
    }

    /** Holds for the rows that one owner's relation has. */
    static Expr belongsTo(Spec.Owner owner, Spec spec) {
        List<Object> key = owner.key();
        if (key == null) {
            return Conditions.NEVER;
        }
        Spec constraint = spec.visibility().edit(copy -> copy.pivotWhere = spec.pivotWhere);
        return new Expr.Correlated((self, aliases) -> {
            Walk walk = Walk.inner(owner.route(), constraint, aliases, true);
            return among(
                    self,
                    walk,
                    walk.select.narrow(
                            new PaddedKeys(spec.context.database, owner.route().ownerKey()).matches(walk.start, key)),
                    spec.type);
        });
    }

    private static Expr exists(Route route, Spec constraint) {
        return new Expr.Correlated(
                (self, aliases) -> new Expr.Exists(Walk.inner(route, constraint, aliases, !constraint.where.isEmpty())
                        .from(self)
                        .only(Expr.ONE)));
    }

    private static Expr aggregate(Route route, Spec constraint, Measure measure) {
        return new Expr.Correlated((self, aliases) -> {
            Walk walk = Walk.inner(route, constraint, aliases, true);
            List<Expr> id = Keys.id(walk.target, route.target());
            if (!walk.mayRepeat() || measure.isExtreme()) {
                return new Expr.Subquery(walk.from(self).only(measure.over(walk.target)));
            }
            if (measure.equals(Measure.COUNT) && id.size() == 1) {
                return new Expr.Subquery(walk.from(self).only(new Expr.Aggregate("count", true, id.get(0))));
            }
            String once = aliases.get();
            Select rows = Select.from(route.target().table().as(once))
                    .narrow(among(once, walk, walk.from(self), route.target()));
            return new Expr.Subquery(rows.only(measure.over(once)));
        });
    }

    private static Expr among(String alias, Walk walk, Select reached, EntityType type) {
        return new Expr.InQuery(
                Keys.id(alias, type),
                reached.columns(Keys.id(walk.target, type).stream()
                        .map(Select.Item::new)
                        .toList()));
    }
}
