package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.PartialReads;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.Shape;
import dev.tendril.orm.internal.Suggestions;
import dev.tendril.orm.internal.Unread;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Turns maps into property values, and sets those on entities. */
final class Filling {

    private Filling() {}

    /** The converted values of a map that may come from a request, by property name. */
    static Map<String, @Nullable Object> untrusted(EntityType type, Map<String, ?> given, Fill fill) {
        Predicate<Property> included =
                fill.included == null ? property -> true : properties(type, fill.included)::contains;
        Set<Property> excluded = properties(type, fill.excluded);
        return convert(
                type,
                given,
                fill.ignoresUnknown,
                property -> !property.isGuarded() && included.test(property) && !excluded.contains(property));
    }

    /** The converted values of a map from the programmer, which may set any property. */
    static Map<String, @Nullable Object> trusted(EntityType type, Map<String, ?> given) {
        return convert(type, given, false, property -> true);
    }

    /** A new entity that is not stored, with empty holders. */
    static Object make(EntityType type, Map<String, @Nullable Object> values) {
        Map<String, @Nullable Object> all = new HashMap<>(values);
        type.relations().forEach(relation -> all.put(relation.name(), relation.isMany() ? Many.empty() : One.empty()));
        return type.shape().with(null, all);
    }

    /** Sets values, in place or on a copy. Those of a partly read entity count as read from then on. */
    static Object set(OrmContext context, EntityType type, Object entity, Map<String, @Nullable Object> values) {
        Unread unread = type.partialReads().of(entity);
        Object changed = type.shape().with(entity, values);
        if (type.idOf(changed) != null) {
            changed = Attachments.renew(
                    type, changed, Collections.emptyMap(), new Siblings(context, Spec.Reading.UNSAID));
        }
        if (unread != null) {
            Unread left =
                    unread.without(values.keySet().stream().map(type::property).toList());
            Shape.Slot id = type.idSlot();
            changed = type.shape()
                    .with(changed, Collections.<String, @Nullable Object>singletonMap(id.name(), ownId(id, changed)));
            type.partialReads().mark(changed, left);
        }
        return changed;
    }

    /** An entity as if it had been read, with just the given properties. */
    static Object hydrate(EntityType type, Map<String, ?> given, Siblings siblings) {
        Map<String, @Nullable Object> values = trusted(type, given);
        BitSet unread = new BitSet();
        for (Property property : type.properties()) {
            if (property.role() == Property.Role.ID && values.get(property.name()) == null) {
                throw new InvalidInputException(
                        "A " + type + " cannot be hydrated without its key '" + property + "'.");
            }
            if (!values.containsKey(property.name())) {
                unread.set(property.index());
                values.put(property.name(), null);
            } else if (property.role() == Property.Role.ID) {
                values.put(property.name(), PartialReads.unshared(values.get(property.name())));
            }
        }
        Object entity = Attachments.renew(type, make(type, values), Collections.emptyMap(), siblings);
        if (!unread.isEmpty()) {
            type.partialReads().checkPossible();
            type.partialReads().mark(entity, new Unread(unread, Map.of()));
        }
        return entity;
    }

    /** The copy's note differs from the original's, so it needs an id object of its own to hang on. */
    private static @Nullable Object ownId(Shape.Slot slot, Object entity) {
        Object id = slot.get(entity);
        if (id != null && slot.nested() != null) {
            @Nullable Object[] parts = slot.nested().blank();
            slot.nested().slots().forEach(part -> parts[part.index()] = part.get(id));
            return slot.nested().make(parts);
        }
        return id instanceof UUID uuid
                ? new UUID(uuid.getMostSignificantBits(), uuid.getLeastSignificantBits())
                : PartialReads.unshared(id);
    }

    private static Map<String, @Nullable Object> convert(
            EntityType type, Map<?, ?> given, boolean ignoreUnknown, Predicate<Property> taken) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        BiConsumer<Property, @Nullable Object> put = (property, value) -> {
            if (taken.test(property)) {
                values.put(property.name(), property.convert(value));
            }
        };
        given.forEach((key, value) -> spread(type, String.valueOf(key), value, ignoreUnknown, put));
        return values;
    }

    /** An embedded value may come whole, as a map, or part by part under dotted names. */
    private static void spread(
            EntityType type,
            String name,
            @Nullable Object value,
            boolean ignoreUnknown,
            BiConsumer<Property, @Nullable Object> put) {
        Property property = type.findProperty(name);
        List<Property> parts = property != null
                ? List.of()
                : type.properties().stream()
                        .filter(each -> each.name().startsWith(name + "."))
                        .toList();
        if (property != null) {
            put.accept(property, value);
        } else if (parts.isEmpty() && !ignoreUnknown) {
            throw new InvalidInputException(Suggestions.unknown(
                    type.toString(),
                    "property",
                    name,
                    type.properties().stream()
                            .filter(each -> !each.isGuarded() && !each.field().isAnnotationPresent(Hidden.class))
                            .map(Property::name)
                            .toList()));
        } else if (value instanceof Map<?, ?> nested && !parts.isEmpty()) {
            nested.forEach((key, part) -> spread(type, name + "." + key, part, ignoreUnknown, put));
        } else {
            int depth = StringUtils.countOccurrencesOf(name, ".");
            parts.forEach(part -> put.accept(part, partOf(part, depth, value)));
        }
    }

    private static @Nullable Object partOf(Property part, int depth, @Nullable Object whole) {
        if (whole != null && !part.path().get(depth).field().getType().isInstance(whole)) {
            throw new InvalidInputException("'" + part.path().get(depth).name()
                    + "' takes an object with parts such as '" + part.field().getName() + "'.");
        }
        Object value = whole;
        for (int i = depth + 1; i < part.path().size() && value != null; i++) {
            value = part.path().get(i).get(value);
        }
        return value;
    }

    private static Set<Property> properties(EntityType type, List<String> names) {
        return names.stream().flatMap(name -> type.propertiesAt(name).stream()).collect(Collectors.toSet());
    }
}
