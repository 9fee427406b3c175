package dev.tendril.orm;

import dev.tendril.orm.internal.Cast;
import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.PartialReads;
import dev.tendril.orm.internal.Property;
import dev.tendril.orm.internal.RelationModel;
import dev.tendril.orm.internal.Shape;
import dev.tendril.orm.internal.Unread;
import dev.tendril.sql.internal.dialect.ColumnReader;
import dev.tendril.sql.internal.dialect.Dialect;
import dev.tendril.sql.internal.tree.Expr;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Select;
import java.lang.reflect.Field;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.TypeMismatchDataAccessException;

/** The columns that a query reads for an entity, and how a row of them, by index, becomes one. */
final class Layout {

    final List<Computed> computed;

    private final EntityType type;
    private final List<Property> properties;

    /** The properties that were not asked for, and are read only so that a change to them can be told. */
    private final List<Property> primitives;

    private final RelationModel[] relations;

    /** The indexes of the properties that are not read; null if all are. */
    private final @Nullable BitSet unread;

    /** For each property of the entity, its place in the row, or -1. */
    private final int[] places;

    /** For each property, the entity's field that it is in, and its cast. */
    private final Shape.Slot[] slots;

    private final Cast[] casts;

    private final ColumnReader[] readers;
    private final List<Select.Item> items;
    private final @Nullable Object[] blank;

    private Layout(EntityType type, Dialect dialect, List<Property> asked, List<Computed> computed) {
        this.primitives = type.properties().stream()
                .filter(property -> !asked.contains(property) && isWritablePrimitive(property, asked))
                .toList();
        List<Property> properties = Lists.concat(asked, primitives);
        this.type = type;
        this.properties = properties;
        this.computed = computed;
        this.relations = type.relations().toArray(RelationModel[]::new);
        this.places = type.properties().stream().mapToInt(properties::indexOf).toArray();
        this.slots = type.properties().stream()
                .map(property -> property.path().get(0))
                .toArray(Shape.Slot[]::new);
        this.casts = type.properties().stream().map(Property::cast).toArray(Cast[]::new);
        BitSet missing = new BitSet();
        IntStream.range(0, places.length)
                .filter(i -> places[i] < 0 || places[i] >= asked.size())
                .forEach(missing::set);
        this.unread = missing.isEmpty() ? null : missing;
        this.readers = Stream.concat(
                        properties.stream()
                                .map(property ->
                                        named(type, property, property.cast().reader(dialect))),
                        computed.stream().map(each -> each.cast().reader(dialect)))
                .toArray(ColumnReader[]::new);
        this.items = Stream.concat(
                        properties.stream().map(property -> new Select.Item(property.column())),
                        computed.stream()
                                .map(each -> new Select.Item(
                                        new Expr.Within(type.table().alias(), each.expression()))))
                .toList();
        this.blank = type.shape().blank();
        if (unread != null) {
            type.partialReads().checkPossible();
        }
    }

    static Layout whole(EntityType type, Dialect dialect) {
        return new Layout(type, dialect, type.properties(), List.of());
    }

    static Layout of(Spec spec) {
        List<Computed> computed = spec.allComputed();
        List<Property> chosen = spec.chosen;
        if (chosen == null && computed.isEmpty()) {
            return spec.context.wholeLayout(spec.type);
        }
        List<Property> properties = spec.type.properties().stream()
                .filter(property -> chosen == null || chosen.contains(property) || isNeeded(spec.type, property))
                .toList();
        return new Layout(spec.type, spec.context.database.dialect(), properties, computed);
    }

    /** The select list, for a query in which the entity's table stands alone under its own name. */
    List<Select.Item> items() {
        return items;
    }

    List<Expr> columns(String alias) {
        return Stream.concat(
                        properties.stream().<Expr>map(Property::column),
                        computed.stream().map(Computed::expression))
                .map(expression -> Walk.within(alias, expression))
                .toList();
    }

    ColumnReader[] readers() {
        return readers;
    }

    /** Whether a client that is sent the entities sees a sort term's values anyway. */
    boolean shows(Expr term) {
        Expr own = term instanceof Expr.Within within ? within.expression() : term;
        return computed.stream()
                        .anyMatch(each -> each.expression().equals(own)
                                && !isHidden(each.slot().field()))
                || properties.stream()
                        .anyMatch(property -> property.column().equals(own)
                                && !primitives.contains(property)
                                && property.path().stream().noneMatch(slot -> isHidden(slot.field())));
    }

    /** Whether a place in the row is that of a property which is read as this type. */
    boolean reads(int place, Class<?> stored) {
        return place >= 0
                && place < properties.size()
                && properties.get(place).cast().storedType() == stored;
    }

    /** The id in a row, as a map key. */
    Object id(Row row) {
        List<Property> key = type.key();
        return key.size() == 1
                ? Keys.normal(row.get(places[key.get(0).index()]))
                : key.stream()
                        .map(part -> Keys.normal(row.get(places[part.index()])))
                        .toList();
    }

    /** Makes the entities of one result, on one thread. */
    Function<Row, Object> maker(Siblings siblings) {
        @Nullable Object[] fields = blank.clone();
        return row -> entity(row, siblings, fields);
    }

    private Object entity(Row row, Siblings siblings, @Nullable Object[] fields) {
        System.arraycopy(blank, 0, fields, 0, fields.length);
        for (int i = 0; i < places.length; i++) {
            Shape.Slot slot = slots[i];
            if (slot.nested() == null) {
                fields[slot.index()] = value(i, row);
            } else if (fields[slot.index()] == Shape.UNSET) {
                fields[slot.index()] = embedded(slot, 1, i, row);
            }
        }
        for (RelationModel relation : relations) {
            fields[relation.slot().index()] = Holder.of(relation, siblings);
        }
        for (int i = 0; i < computed.size(); i++) {
            Computed each = computed.get(i);
            Object value = each.cast().fromStored(row.get(properties.size() + i));
            if (each.measure() == null) {
                fields[each.slot().index()] = value;
            } else {
                ((Holder<?>) Objects.requireNonNull(fields[each.slot().index()])).measured(each.measure(), value);
            }
        }
        if (unread != null) {
            fields[type.idSlot().index()] =
                    PartialReads.unshared(fields[type.idSlot().index()]);
        }
        Object entity = type.shape().make(fields);
        for (RelationModel relation : relations) {
            ((Holder<?>) Objects.requireNonNull(fields[relation.slot().index()])).owner = entity;
        }
        if (relations.length > 0) {
            siblings.add(entity);
        }
        if (unread != null) {
            Map<Integer, Object> seen = primitives.isEmpty() ? Map.of() : new HashMap<>();
            for (Property property : primitives) {
                Optional.ofNullable(property.get(entity)).ifPresent(value -> seen.put(property.index(), value));
            }
            type.partialReads().mark(entity, new Unread(unread, seen));
        }
        return entity;
    }

    private @Nullable Object value(int property, Row row) {
        int place = places[property];
        try {
            return place < 0 ? null : casts[property].fromStored(row.get(place));
        } catch (RuntimeException ex) {
            throw new TypeMismatchDataAccessException(
                    subject(type, type.properties().get(property)) + " cannot be read. " + ex.getMessage(), ex);
        }
    }

    /** The embedded value in a slot, whose properties follow one another from the given one. */
    private @Nullable Object embedded(Shape.Slot slot, int depth, int from, Row row) {
        Shape shape = Objects.requireNonNull(slot.nested());
        @Nullable Object[] fields = shape.blank();
        boolean empty = true;
        for (int i = from; i < places.length; i++) {
            List<Shape.Slot> path = type.properties().get(i).path();
            if (path.size() <= depth
                    || path.get(depth - 1).index() != slot.index()
                    || !path.get(depth - 1).field().equals(slot.field())) {
                break;
            }
            Shape.Slot part = path.get(depth);
            if (fields[part.index()] == Shape.UNSET) {
                fields[part.index()] = part.nested() == null ? value(i, row) : embedded(part, depth + 1, i, row);
                empty &= fields[part.index()] == null;
            }
        }
        return empty && !type.isKeptWhenEmpty(slot) ? null : shape.make(fields);
    }

    /** Whatever is chosen, saving needs the id and the version, and the relations need their keys. */
    private static boolean isNeeded(EntityType type, Property property) {
        return property.role() == Property.Role.ID
                || property.role() == Property.Role.VERSION
                || type.relations().stream()
                        .anyMatch(relation ->
                                relation.ownerKey().contains(property) || relation.typeProperty() == property);
    }

    /** A part of an embedded value that is left out whole would bring that value into being. */
    private static boolean isWritablePrimitive(Property property, List<Property> asked) {
        return property.role() == Property.Role.PLAIN
                && property.field().getType().isPrimitive()
                && (property.path().size() == 1
                        || asked.stream()
                                .anyMatch(other -> other.path()
                                        .get(0)
                                        .equals(property.path().get(0))));
    }

    private static ColumnReader named(EntityType type, Property property, ColumnReader reader) {
        return new ColumnReader() {
            @Override
            public @Nullable Object read(ResultSet row, int index) throws SQLException {
                return reader.read(row, index);
            }

            @Override
            public ColumnReader at(ResultSetMetaData metadata, int index) throws SQLException {
                return reader.at(metadata, index);
            }

            @Override
            public String subject(ResultSetMetaData metadata, int index) {
                return Layout.subject(type, property);
            }
        };
    }

    private static String subject(EntityType type, Property property) {
        return "The column '" + property.column().name() + "' of " + type + "." + property;
    }

    /** By name, since Jackson need not be there. */
    private static boolean isHidden(Field field) {
        return field.isAnnotationPresent(Hidden.class)
                || Arrays.stream(field.getAnnotations())
                        .anyMatch(each -> each.annotationType().getSimpleName().equals("JsonIgnore"));
    }
}
