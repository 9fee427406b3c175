package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.RowLock;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Order;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that an entity query says. It is changed only as a fresh copy, inside {@link #edit}, and never after. */
final class Spec {

    /** Which soft-deleted rows count. */
    enum Trashed {
        WITHOUT,
        WITH,
        ONLY
    }

    /** The settings that pass from a query to the loads beneath it. Null means that the query has not said. */
    record Reading(
            @Nullable LazyLoading lazyLoading,
            @Nullable LazyLoadingListener listener,
            RowCache.@Nullable Policy remember) {

        static final Reading UNSAID = new Reading(null, null, null);

        Reading over(Reading outer) {
            return new Reading(
                    lazyLoading != null ? lazyLoading : outer.lazyLoading,
                    listener != null ? listener : outer.listener,
                    remember != null ? remember : outer.remember);
        }
    }

    /** The one owner whose related rows a query is held to. With no key there are none. */
    record Owner(Route route, @Nullable List<Object> key) {}

    final OrmContext context;
    final EntityType type;
    Expr.Chain where = Expr.Chain.EMPTY;
    Expr.Chain pivotWhere = Expr.Chain.EMPTY;
    List<Order> orders = List.of();
    long limit = -1;
    long offset;
    boolean withoutTotal;

    /** The properties to read; null for all. */
    @Nullable
    List<Property> chosen;

    /** The relations to load, each with a constraint for every type that it may reach. */
    Map<RelationModel, Map<EntityType, Spec>> includes = Map.of();

    List<Computed> computed = List.of();

    /** Default relations and counts to leave out. */
    Set<String> without = Set.of();

    boolean withoutDefaults;
    Trashed trashed = Trashed.WITHOUT;

    /** The global scopes to leave out, by a class that they are instances of. */
    List<Class<?>> unscoped = List.of();

    Reading reading = Reading.UNSAID;

    @Nullable
    RowLock lock;

    @Nullable
    Owner owner;

    Spec(OrmContext context, EntityType type) {
        this.context = context;
        this.type = type;
    }

    Spec edit(Consumer<Spec> change) {
        Spec copy = new Spec(context, type);
        copy.where = where;
        copy.pivotWhere = pivotWhere;
        copy.orders = orders;
        copy.limit = limit;
        copy.offset = offset;
        copy.withoutTotal = withoutTotal;
        copy.chosen = chosen;
        copy.includes = includes;
        copy.computed = computed;
        copy.without = without;
        copy.withoutDefaults = withoutDefaults;
        copy.trashed = trashed;
        copy.unscoped = unscoped;
        copy.reading = reading;
        copy.lock = lock;
        copy.owner = owner;
        change.accept(copy);
        return copy;
    }

    Spec narrow(Expr condition) {
        return edit(copy -> copy.where = where.narrow(condition));
    }

    /** Applies a caller's lambda, so that no OR in it can widen what was there. */
    <T> Spec constrained(UnaryOperator<EntityQuery<T>> constraint) {
        Spec result = constraint
                .apply(new EntityQuery<>(edit(copy -> copy.where = Expr.Chain.EMPTY)))
                .spec();
        if (result.type != type) {
            throw new InvalidQueryException(
                    "A constraint on " + type + " must return the query that it was given, extended.");
        }
        return result.edit(copy -> copy.where = where.narrow(result.where));
    }

    /** A blank query that sees the same rows as this one: the same soft-deleted ones, under the same global scopes. */
    Spec visibility() {
        Spec blank = new Spec(context, type);
        blank.trashed = trashed;
        blank.unscoped = unscoped;
        return blank;
    }

    /** Adds what another query loads and computes, such as a relation's scope. Where both speak, this one's word stands. */
    Spec loadingAlso(Spec other) {
        Map<RelationModel, Map<EntityType, Spec>> all = new LinkedHashMap<>();
        if (!withoutDefaults) {
            other.includes.forEach((relation, byType) -> {
                if (!without.contains(relation.name())) {
                    all.put(relation, byType);
                }
            });
        }
        includes.forEach((relation, own) -> {
            Map<EntityType, Spec> merged = new LinkedHashMap<>(own);
            all.getOrDefault(relation, Map.of()).forEach((target, inner) -> merged.merge(target, inner, Spec::within));
            all.put(relation, merged);
        });
        List<Computed> more = other.computed.stream()
                .filter(each -> keeps(each.name())
                        && computed.stream().noneMatch(mine -> mine.name().equals(each.name())))
                .toList();
        return edit(copy -> {
            copy.includes = all;
            copy.computed = Lists.concat(computed, more);
            copy.chosen = chosen != null ? chosen : other.chosen;
            copy.without =
                    Stream.concat(without.stream(), other.without.stream()).collect(Collectors.toSet());
            copy.withoutDefaults = withoutDefaults || other.withoutDefaults;
        });
    }

    /** This constraint on a relation, inside another's conditions and order. */
    private Spec within(Spec other) {
        return loadingAlso(other).edit(copy -> {
            copy.where = other.where.narrow(where);
            copy.pivotWhere = other.pivotWhere.narrow(pivotWhere);
            copy.orders = Lists.concat(orders, other.orders);
            copy.limit = isSliced() ? limit : other.limit;
            copy.offset = isSliced() ? offset : other.offset;
        });
    }

    boolean isSliced() {
        return limit >= 0 || offset > 0;
    }

    /** The query's own conditions, with those of soft deletes and global scopes. */
    Expr.Chain conditions() {
        Expr.Chain all = where;
        Property deleted = type.with(Property.Role.DELETED);
        if (deleted != null && trashed != Trashed.WITH) {
            Expr live = new Expr.IsNull(deleted.column());
            all = all.narrow(trashed == Trashed.ONLY ? new Expr.Not(live) : live);
        }
        for (GlobalScope<Object> scope : context.scopes(type)) {
            if (unscoped.stream().noneMatch(left -> left.isInstance(scope))) {
                all = all.narrow(new Spec(context, type).constrained(scope::apply).where);
            }
        }
        return all;
    }

    /** The relations to load, with the entity's default ones. */
    Map<RelationModel, Map<EntityType, Spec>> allIncludes() {
        Map<RelationModel, Map<EntityType, Spec>> all = includes;
        for (RelationModel relation : type.relations()) {
            if (relation.isEager() && keeps(relation.name()) && !includes.containsKey(relation)) {
                all = new LinkedHashMap<>(all);
                all.put(relation, Map.of());
            }
        }
        return all;
    }

    /** The computed values, with the entity's default counts. */
    List<Computed> allComputed() {
        List<Computed> all = computed;
        for (RelationModel relation : type.relations()) {
            String name = relation.isEagerCount() ? relation.name() + "Count" : null;
            if (name != null
                    && keeps(name)
                    && computed.stream().noneMatch(each -> each.name().equals(name))) {
                all = Lists.plus(
                        all, Computed.aggregate(this, relation.name(), "count", null, UnaryOperator.identity()));
            }
        }
        return all;
    }

    private boolean keeps(String name) {
        return !withoutDefaults && !without.contains(name);
    }
}
