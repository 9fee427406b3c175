package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Route;
import dev.tendril.orm.internal.Shape;
import dev.tendril.orm.internal.Suggestions;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.dialect.ColumnInfo;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Names;
import dev.tendril.sql.internal.tree.Select;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.PropertyReference;

/** Reads dotted paths: relations to load or leave out, and the names that conditions and orders use. */
final class Paths {

    private static final int DEEPEST = 16;
    private static final int DEFAULT_PAGE_SIZE = 15;
    private static final Pattern PAGE_OPTION = Pattern.compile("(?i)(page|per_?page)\\s*=\\s*(\\d{1,9})");

    /** What a name in a condition stands for. The property, if any, is the one whose values it has. */
    record Term(Expr expression, @Nullable Property property) {}

    private Paths() {}

    static String name(RelationRef<?, ?> relation) {
        return PropertyReference.of(relation).getName();
    }

    static List<String> split(String path) {
        String[] segments = path.split("\\.", DEEPEST + 1);
        if (segments.length > DEEPEST) {
            throw new InvalidQueryException(Names.show(path) + " is deeper than " + DEEPEST + " relations.")
                    .refusing(path);
        }
        return Arrays.stream(segments).map(String::strip).toList();
    }

    /** Adds {@code comments:paginated:page=2:perPage=5.author:id,name}, and changes the query at its end. */
    static Spec include(Spec spec, List<String> segments, UnaryOperator<Spec> atEnd) {
        if (segments.isEmpty()) {
            return atEnd.apply(spec);
        }
        List<String> parts = List.of(segments.get(0).split("\\s*:\\s*", -1));
        RelationModel relation = spec.type.relation(parts.get(0));
        List<String> rest = segments.subList(1, segments.size());
        List<EntityType> targets = relation.routes().stream().map(Route::target).toList();
        // Under a polymorphic relation, a path goes on through the types that have it.
        Predicate<EntityType> continues = type ->
                rest.isEmpty() || type.hasRelation(rest.get(0).split(":", 2)[0].strip());
        Map<EntityType, Spec> byType = new LinkedHashMap<>(spec.includes.getOrDefault(relation, Map.of()));
        for (EntityType target : targets) {
            Spec inner = options(
                    byType.getOrDefault(target, new Spec(spec.context, target)), parts.subList(1, parts.size()));
            byType.put(
                    target,
                    continues.test(target) || targets.stream().noneMatch(continues)
                            ? include(inner, rest, atEnd)
                            : inner);
        }
        Map<RelationModel, Map<EntityType, Spec>> includes = new LinkedHashMap<>(spec.includes);
        includes.put(relation, byType);
        return spec.edit(copy -> copy.includes = includes);
    }

    /** Leaves out a relation, a count or a property. One beneath a relation that is not loaded needs nothing. */
    static Spec exclude(Spec spec, List<String> segments) {
        String first = segments.get(0);
        EntityType type = spec.type;
        if (segments.size() > 1 && type.hasRelation(first)) {
            Spec changed = include(spec, List.of(first), inner -> exclude(inner, segments.subList(1, segments.size())));
            return spec.allIncludes().containsKey(type.relation(first)) ? changed : spec;
        }
        if (type.relations().stream()
                .anyMatch(relation -> first.equals(relation.name()) || first.equals(relation.name() + "Count"))) {
            return spec.edit(copy -> {
                copy.includes = new LinkedHashMap<>(spec.includes);
                copy.includes.keySet().removeIf(relation -> relation.name().equals(first));
                copy.computed = spec.computed.stream()
                        .filter(each -> !each.name().equals(first))
                        .toList();
                copy.without = new HashSet<>(spec.without);
                copy.without.add(first);
            });
        }
        if (type.shape().slot(first) == null) {
            throw new InvalidQueryException(Suggestions.unknown(
                            type.toString(),
                            "relation or property",
                            first,
                            type.shape().slots().stream().map(Shape.Slot::name).toList()))
                    .refusing(first);
        }
        List<Property> left = type.propertiesAt(String.join(".", segments));
        return spec.edit(copy -> copy.chosen = Objects.requireNonNullElse(spec.chosen, type.properties()).stream()
                .filter(each -> !left.contains(each))
                .toList());
    }

    static Spec choose(Spec spec, List<String> lists) {
        List<Property> chosen = lists.stream()
                .flatMap(list -> Arrays.stream(list.split(",")))
                .flatMap(name -> spec.type.propertiesAt(name.strip()).stream())
                .toList();
        return spec.edit(copy -> copy.chosen = chosen);
    }

    /** A property, a computed value such as {@code postsCount}, or a path such as {@code author.country.name}. */
    static Term term(Spec spec, String text) {
        String name = text.strip();
        Property property = spec.type.findProperty(name);
        if (property != null) {
            return new Term(property.column(), property);
        }
        for (Computed computed : spec.allComputed()) {
            if (computed.name().equals(name)) {
                return new Term(computed.expression(), computed.property());
            }
        }
        List<String> segments = split(name);
        Shape.Slot slot = spec.type.shape().slot(segments.get(0));
        if (segments.size() == 1 || (slot != null && slot.nested() != null)) {
            return new Term(spec.type.property(name).column(), null);
        }
        Route route = spec.type.relation(segments.get(0)).route();
        Spec inner = new Spec(spec.context, route.target());
        Term end = term(inner, String.join(".", segments.subList(1, segments.size())));
        return new Term(Subqueries.value(route, inner, end.expression()), end.property());
    }

    /** A term to sort by, or to find the least or greatest of. */
    static Term sortable(Spec spec, String text) {
        Term term = term(spec, text);
        Property property = term.property();
        if (property != null && !property.cast().sorts()) {
            ColumnInfo column = property.columnIn(spec.context.database);
            if (column != null && column.isText()) {
                throw new InvalidQueryException(
                                Names.show(text)
                                        + " is stored as text that does not sort as its values do. Give its column a date type.")
                        .refusing(text);
            }
        }
        return term;
    }

    private static Spec options(Spec spec, List<String> options) {
        Spec result = spec;
        long page = -1;
        long size = DEFAULT_PAGE_SIZE;
        for (String option : options) {
            Matcher setting = PAGE_OPTION.matcher(option);
            if (option.equals("paginated")) {
                page = Math.max(page, 1);
            } else if (!setting.matches()) {
                result = choose(result, List.of(option));
            } else if (setting.group(1).equalsIgnoreCase("page")) {
                page = Select.atLeast(1, Long.parseLong(setting.group(2)), "page");
            } else {
                size = Select.atLeast(1, Long.parseLong(setting.group(2)), "page size");
                page = Math.max(page, 1);
            }
        }
        return page < 0
                ? result
                : new EntityQuery<>(result).forPage((int) page, (int) size).spec();
    }
}
