package dev.tendril.orm.internal;

import dev.tendril.orm.BelongsTo;
import dev.tendril.orm.BelongsToMany;
import dev.tendril.orm.EntityQuery;
import dev.tendril.orm.HasMany;
import dev.tendril.orm.HasOne;
import dev.tendril.orm.Many;
import dev.tendril.orm.MorphMany;
import dev.tendril.orm.MorphOne;
import dev.tendril.orm.MorphTo;
import dev.tendril.orm.One;
import dev.tendril.orm.Relation;
import dev.tendril.orm.Through;
import dev.tendril.orm.WithDefault;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Names;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Turns one relation's annotation into hops, filling in the conventional keys. */
final class RelationReader {

    private static final List<Class<? extends Annotation>> ANNOTATIONS = List.of(
            HasOne.class,
            HasMany.class,
            BelongsTo.class,
            BelongsToMany.class,
            Through.class,
            MorphOne.class,
            MorphMany.class,
            MorphTo.class);

    private final EntityTypes registry;
    private final EntityType owner;
    private final Shape.Slot slot;
    private final Class<?> related;
    private final boolean many;

    RelationReader(EntityTypes registry, EntityType owner, Shape.Slot slot) {
        this.registry = registry;
        this.owner = owner;
        this.slot = slot;
        this.related = ResolvableType.forField(slot.field(), owner.javaType())
                .getGeneric(0)
                .toClass();
        this.many = slot.field().getType() == Many.class;
    }

    static boolean isRelation(Field field) {
        return Relation.class.isAssignableFrom(field.getType())
                || ANNOTATIONS.stream().anyMatch(field::isAnnotationPresent);
    }

    /** Reads it. The trail has the through relations that are waiting for this one. */
    RelationModel read(List<String> trail) {
        List<Annotation> found = Arrays.stream(slot.field().getAnnotations())
                .filter(each -> ANNOTATIONS.contains(each.annotationType()))
                .toList();
        check(found.size() == 1, "It needs exactly one relation annotation, such as @HasMany or @BelongsTo.");
        Annotation annotation = found.get(0);
        boolean wantsMany = annotation instanceof Through
                ? many
                : annotation.annotationType().getSimpleName().endsWith("Many");
        check(
                slot.field().getType() == (wantsMany ? Many.class : One.class),
                "Its type must be " + (wantsMany ? "Many" : "One") + "<...>.");
        check(!many || !slot.field().isAnnotationPresent(WithDefault.class), "@WithDefault is for a One.");
        if (annotation instanceof HasMany has) {
            return has(has.foreignKey(), has.localKey(), "", has.scope(), has.orderBy());
        } else if (annotation instanceof HasOne has) {
            return has(has.foreignKey(), has.localKey(), "", has.scope(), has.orderBy());
        } else if (annotation instanceof MorphMany morph) {
            return has(morph.foreignKey(), new String[0], morph.value(), morph.scope(), morph.orderBy());
        } else if (annotation instanceof MorphOne morph) {
            return has(morph.foreignKey(), new String[0], morph.value(), morph.scope(), morph.orderBy());
        } else if (annotation instanceof BelongsTo belongs) {
            return belongsTo(belongs);
        } else if (annotation instanceof BelongsToMany pivot) {
            return pivot(pivot);
        }
        return annotation instanceof Through through ? through(through, trail) : morphTo((MorphTo) annotation);
    }

    private RelationModel has(String[] foreignKey, String[] localKey, String morph, String scope, String orderBy) {
        EntityType target = registry.get(related);
        List<Property> local = properties(owner, localKey, owner.key());
        String prefix = morph.isEmpty() ? StringUtils.uncapitalize(owner.toString()) : morph;
        List<Property> foreign =
                foreignKey.length > 0 ? properties(target, foreignKey, List.of()) : conventional(target, prefix, local);
        Map<String, @Nullable Object> fixed = morph.isEmpty()
                ? Collections.<String, @Nullable Object>emptyMap()
                : typeIs(target.property(morph + "Type"), owner);
        return single(
                RelationModel.Kind.HAS,
                new Route(
                        local,
                        null,
                        List.of(hop(local, target, foreign, fixed, Collections.emptyMap())),
                        List.of(),
                        scope(scope),
                        orderBy,
                        !many,
                        List.of()));
    }

    private RelationModel belongsTo(BelongsTo belongs) {
        EntityType target = registry.get(related);
        List<Property> pointedAt = properties(target, belongs.ownerKey(), target.key());
        List<Property> foreign = belongs.foreignKey().length > 0
                ? properties(owner, belongs.foreignKey(), List.of())
                : pointedAt.size() == 1
                        ? List.of(owner.property(slot.name() + "Id"))
                        : conventional(owner, slot.name(), pointedAt);
        Hop hop = hop(foreign, target, pointedAt, Collections.emptyMap(), Collections.emptyMap());
        // Only the id is known to be unique.
        return single(
                RelationModel.Kind.BELONGS_TO,
                new Route(
                        foreign,
                        null,
                        List.of(hop),
                        List.of(),
                        scope(belongs.scope()),
                        "",
                        !pointedAt.containsAll(target.key()),
                        List.of()));
    }

    private RelationModel morphTo(MorphTo morph) {
        String prefix = morph.value().isEmpty() ? slot.name() : morph.value();
        Property type = owner.property(prefix + "Type");
        List<Property> foreign = properties(
                owner, morph.foreignKey().length > 0 ? morph.foreignKey() : new String[] {prefix + "Id"}, List.of());
        Map<EntityType, Route> routes = new ConcurrentHashMap<>();
        Function<EntityType, Route> route = target -> new Route(
                foreign,
                type,
                List.of(hop(foreign, target, target.key(), Collections.emptyMap(), typeIs(type, target))),
                List.of(),
                null,
                "",
                false,
                List.of());
        List<Class<?>> named = morph.types().length > 0
                ? List.of(morph.types())
                : EntityTypes.isEntity(related) ? List.of(related) : List.of();
        check(
                named.stream().allMatch(related::isAssignableFrom),
                "One of its types is no " + related.getSimpleName() + ".");
        List<EntityType> given = named.stream().map(registry::get).toList();
        given.forEach(registry::registerMorphName);
        given.forEach(target -> routes.put(target, route.apply(target)));
        Supplier<Stream<EntityType>> targets = given.isEmpty()
                ? () -> registry.morphTypes().stream()
                        .filter(target -> related.isAssignableFrom(target.javaType())
                                && target.key().size() == foreign.size())
                : given::stream;
        return new RelationModel(
                owner,
                slot,
                RelationModel.Kind.BELONGS_TO,
                foreign,
                type,
                () -> targets.get()
                        .map(target -> routes.computeIfAbsent(target, route))
                        .toList());
    }

    private RelationModel pivot(BelongsToMany pivot) {
        EntityType target = registry.get(related);
        List<Property> local = properties(owner, pivot.localKey(), owner.key());
        List<Property> far = properties(target, pivot.relatedKey(), target.key());
        List<String> near = pivotKey(pivot.foreignPivotKey(), owner, local);
        List<String> away = pivotKey(pivot.relatedPivotKey(), target, far);
        check(
                !near.equals(away),
                "Both sides of its pivot are " + near + ". Name foreignPivotKey and relatedPivotKey.");
        String table = pivot.table().isEmpty()
                ? Stream.of(owner, target)
                        .map(type -> EntityType.snakeCase(type.toString()))
                        .sorted()
                        .collect(Collectors.joining("_"))
                : pivot.table();
        Map<String, @Nullable Object> fixed = new LinkedHashMap<>();
        pairs(pivot.wherePivot()).forEach((column, value) -> fixed.put(Names.simple(column), literal(value)));
        List<Hop> hops = List.of(
                new Hop(Names.table(table), null, columns(local), near, fixed, Collections.emptyMap()),
                new Hop(target.table(), target, away, columns(far), Collections.emptyMap(), Collections.emptyMap()));
        List<String> extra = Arrays.stream(pivot.withPivot()).map(Names::simple).toList();
        return single(
                RelationModel.Kind.PIVOT,
                new Route(local, null, hops, List.of(), scope(pivot.scope()), pivot.orderBy(), false, extra));
    }

    private RelationModel through(Through through, List<String> trail) {
        List<Hop> hops = new ArrayList<>();
        List<Route.Leg> legs = new ArrayList<>();
        List<RelationModel> steps = new ArrayList<>();
        EntityType at = owner;
        for (String name : through.value().split("\\.", -1)) {
            RelationModel step = registry.relation(at, name.strip(), trail);
            Route route = step.route();
            route.allLegs()
                    .forEach(leg ->
                            legs.add(new Route.Leg(leg.route(), hops.size() + leg.first(), hops.size() + leg.last())));
            hops.addAll(route.hops());
            steps.add(step);
            at = route.target();
        }
        check(
                related.isAssignableFrom(at.javaType()),
                "Its path ends at " + at + ", not at " + related.getSimpleName() + ".");
        boolean picks = !many && steps.stream().anyMatch(RelationModel::isMany);
        Route route = new Route(
                steps.get(0).ownerKey(),
                steps.get(0).typeProperty(),
                hops,
                legs,
                scope(through.scope()),
                through.orderBy(),
                picks,
                List.of());
        return single(RelationModel.Kind.THROUGH, route);
    }

    /** Reads {@code name=value} pairs. */
    static Map<String, String> pairs(String[] texts) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String text : texts) {
            String[] parts = text.split("=", 2);
            check(parts.length == 2, Names.show(text) + " is not of the form name=value.");
            pairs.put(parts[0].strip(), parts[1].strip());
        }
        return pairs;
    }

    private RelationModel single(RelationModel.Kind kind, Route route) {
        List<Route> routes = List.of(route);
        return new RelationModel(owner, slot, kind, route.ownerKey(), route.typeProperty(), () -> routes);
    }

    private @Nullable Method scope(String name) {
        if (name.isEmpty()) {
            return null;
        }
        Method method = ReflectionUtils.findMethod(related, name, EntityQuery.class);
        if (method == null
                || !Modifier.isStatic(method.getModifiers())
                || method.getReturnType() != EntityQuery.class) {
            List<String> scopes = Arrays.stream(related.getDeclaredMethods())
                    .filter(each -> each.getReturnType() == EntityQuery.class)
                    .map(Method::getName)
                    .toList();
            throw new InvalidQueryException(
                    Suggestions.unknown(related.getSimpleName(), "static EntityQuery method", name, scopes));
        }
        ReflectionUtils.makeAccessible(method);
        return method;
    }

    private static Hop hop(
            List<Property> from,
            EntityType target,
            List<Property> to,
            Map<String, @Nullable Object> fixed,
            Map<String, @Nullable Object> fixedBefore) {
        check(from.size() == to.size(), "The keys " + from + " and " + to + " differ in length.");
        return new Hop(target.table(), target, columns(from), columns(to), fixed, fixedBefore);
    }

    private static Map<String, @Nullable Object> typeIs(Property property, EntityType type) {
        return Collections.<String, @Nullable Object>singletonMap(
                property.column().name(), type.morphName());
    }

    private static List<Property> properties(EntityType type, String[] names, List<Property> fallback) {
        return names.length == 0
                ? fallback
                : Arrays.stream(names)
                        .flatMap(name -> type.propertiesAt(name).stream())
                        .toList();
    }

    /** {@code userId} for a key of one part, and the parts' own names for a composite one. */
    private static List<Property> conventional(EntityType holder, String prefix, List<Property> key) {
        return key.stream()
                .map(part -> holder.property(
                        key.size() == 1 ? prefix + "Id" : part.field().getName()))
                .toList();
    }

    private static List<String> pivotKey(String[] given, EntityType type, List<Property> key) {
        check(
                given.length == 0 || given.length == key.size(),
                "The pivot key " + List.of(given) + " does not fit " + key + ".");
        if (given.length > 0) {
            return Arrays.stream(given).map(Names::simple).toList();
        }
        return key.size() == 1 ? List.of(EntityType.snakeCase(type.toString()) + "_id") : columns(key);
    }

    private static List<String> columns(List<Property> properties) {
        return properties.stream().map(property -> property.column().name()).toList();
    }

    private static @Nullable Object literal(String text) {
        if (text.matches("0|-?[1-9]\\d{0,17}")) {
            return Long.valueOf(text);
        }
        return text.equals("null")
                ? null
                : text.equals("true") || text.equals("false") ? (Object) Boolean.valueOf(text) : text;
    }

    private static void check(boolean condition, String problem) {
        if (!condition) {
            throw new InvalidQueryException(problem);
        }
    }
}
