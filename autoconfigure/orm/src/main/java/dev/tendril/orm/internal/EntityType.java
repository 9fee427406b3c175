package dev.tendril.orm.internal;

import dev.tendril.orm.InvalidMappingException;
import dev.tendril.orm.Json;
import dev.tendril.orm.MorphType;
import dev.tendril.orm.SoftDelete;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Lists;
import dev.tendril.sql.internal.tree.Source;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.LastModifiedDate;
import org.springframework.data.relational.core.mapping.RelationalPersistentEntity;
import org.springframework.data.relational.core.mapping.RelationalPersistentProperty;
import org.springframework.data.relational.core.sql.SqlIdentifier;
import org.springframework.data.util.ParsingUtils;

/** One entity class: its table, its columns and the fields that hold its relations. */
public final class EntityType {

    private final EntityTypes registry;
    private final Class<?> javaType;
    private final Source.Table table;
    private final Shape shape;
    private final List<Property> properties = new ArrayList<>();
    private final Map<String, Property> byName = new LinkedHashMap<>();
    private final Map<Property.Role, Property> byRole = new EnumMap<>(Property.Role.class);
    private final Set<Field> keptWhenEmpty = new HashSet<>();
    private final List<Property> key;
    private final List<Shape.Slot> relationSlots;
    private final @Nullable String sequence;
    private final PartialReads partialReads = new PartialReads(this);
    private final Supplier<Map<String, RelationModel>> relations;

    EntityType(EntityTypes registry, RelationalPersistentEntity<?> entity) {
        this.registry = registry;
        this.javaType = entity.getType();
        List<String> parts = entity.getQualifiedTableName().stream()
                .map(SqlIdentifier::getReference)
                .toList();
        String name = parts.get(parts.size() - 1);
        this.table = new Source.Table(parts.size() > 1 ? parts.get(0) : null, name, name);
        this.shape = shape(entity);
        collect(entity, shape, List.of(), "", Property.Role.PLAIN);
        this.key = properties.stream()
                .filter(property -> property.role() == Property.Role.ID)
                .toList();
        if (key.isEmpty()) {
            throw new InvalidMappingException(this + " has no id. Mark a field with Spring Data's @Id.");
        }
        key.forEach(part -> byName.putIfAbsent(part.field().getName(), part));
        RelationalPersistentProperty id = entity.getRequiredIdProperty();
        this.sequence = id.getSequence() == null
                ? null
                : id.getSequence().stream().map(SqlIdentifier::getReference).collect(Collectors.joining("."));
        this.relationSlots = shape.slots().stream()
                .filter(slot -> RelationReader.isRelation(slot.field()))
                .toList();
        this.relations = new Lazily<>(() -> {
            Map<String, RelationModel> all = new LinkedHashMap<>();
            relationSlots.forEach(slot -> all.put(slot.name(), registry.relation(this, slot.name(), List.of())));
            return all;
        });
    }

    public Class<?> javaType() {
        return javaType;
    }

    public Source.Table table() {
        return table;
    }

    public Shape shape() {
        return shape;
    }

    public List<Property> properties() {
        return properties;
    }

    public List<Property> key() {
        return key;
    }

    public Shape.Slot idSlot() {
        return key.get(0).path().get(0);
    }

    /** The sequence that Spring Data's {@code @Sequence} names for the id. */
    public @Nullable String sequence() {
        return sequence;
    }

    public PartialReads partialReads() {
        return partialReads;
    }

    public @Nullable Property with(Property.Role role) {
        return byRole.get(role);
    }

    public @Nullable Property findProperty(String name) {
        return byName.get(name);
    }

    public Property property(String name) {
        Property property = byName.get(name);
        if (property == null) {
            throw new InvalidQueryException(Suggestions.unknown(toString(), "property", name, byName.keySet()))
                    .refusing(name);
        }
        return property;
    }

    /** The property in a column that a hop names. */
    public Property inColumn(String column) {
        return properties.stream()
                .filter(property -> property.column().name().equals(column))
                .findFirst()
                .orElseThrow();
    }

    /** One property, or all the parts of an embedded value. */
    public List<Property> propertiesAt(String name) {
        List<Property> parts = properties.stream()
                .filter(property -> property.name().startsWith(name + "."))
                .toList();
        return parts.isEmpty() ? List.of(property(name)) : parts;
    }

    /** Whether an embedded value whose columns are all null is an empty object rather than null. */
    public boolean isKeptWhenEmpty(Shape.Slot slot) {
        return keptWhenEmpty.contains(slot.field());
    }

    public List<Shape.Slot> relationSlots() {
        return relationSlots;
    }

    public Collection<RelationModel> relations() {
        return relations.get().values();
    }

    public boolean hasRelation(String name) {
        return relationSlots.stream().anyMatch(slot -> slot.name().equals(name));
    }

    public RelationModel relation(String name) {
        RelationModel relation = relations.get().get(name);
        if (relation == null) {
            throw noRelation(name);
        }
        return relation;
    }

    /** The name that polymorphic relations store for this type. */
    public String morphName() {
        MorphType declared = javaType.getAnnotation(MorphType.class);
        return declared != null ? declared.value() : table.name();
    }

    /** The entity's id, or null while it has none. */
    public @Nullable Object idOf(Object entity) {
        Object id = idSlot().get(entity);
        return id == null || id.equals(idSlot().zero()) ? null : id;
    }

    /** The stored values of an id. A composite one is its class, or a list of its parts. */
    public List<@Nullable Object> keyValues(Object id) {
        boolean whole = idSlot().nested() != null && idSlot().field().getType().isInstance(id);
        List<?> parts = whole
                ? key.stream().map(part -> part.path().get(1).get(id)).toList()
                : id instanceof List<?> list ? list : List.of(id);
        if (parts.size() != key.size()) {
            throw new InvalidQueryException(
                    "The id of " + this + " has the parts " + key + ". Pass its class, or a list of them.");
        }
        List<@Nullable Object> values = new ArrayList<>(key.size());
        for (int i = 0; i < key.size(); i++) {
            values.add(key.get(i).cast().toStored(key.get(i).convert(parts.get(i))));
        }
        return values;
    }

    @Override
    public String toString() {
        return javaType.getSimpleName();
    }

    InvalidQueryException noRelation(String name) {
        return new InvalidQueryException(Suggestions.unknown(
                        toString(),
                        "relation",
                        name,
                        relationSlots.stream().map(Shape.Slot::name).toList()))
                .refusing(name);
    }

    private Shape shape(RelationalPersistentEntity<?> entity) {
        return new Shape(entity, field -> {
            RelationalPersistentProperty property = entity.getPersistentProperty(field.getName());
            return property != null && isEmbedded(property) ? shape(registry.metadata(property.getType())) : null;
        });
    }

    private void collect(
            RelationalPersistentEntity<?> entity,
            Shape of,
            List<Shape.Slot> above,
            String prefix,
            Property.Role inherited) {
        for (Shape.Slot slot : of.slots()) {
            List<Shape.Slot> path = Lists.plus(above, slot);
            RelationalPersistentProperty property = entity.getPersistentProperty(slot.name());
            Json json = slot.field().getAnnotation(Json.class);
            if (json != null) {
                add(
                        path,
                        prefix + (json.value().isEmpty() ? snakeCase(slot.name()) : json.value()),
                        Casts.json(slot.field()),
                        inherited);
            } else if (property != null && !property.isTransient()) {
                Property.Role role = inherited != Property.Role.PLAIN ? inherited : role(property, above.isEmpty());
                if (slot.nested() != null) {
                    if (property.isEmbedded() && property.shouldCreateEmptyEmbedded()) {
                        keptWhenEmpty.add(slot.field());
                    }
                    collect(
                            registry.metadata(property.getType()),
                            slot.nested(),
                            path,
                            prefix + Objects.toString(property.getEmbeddedPrefix(), ""),
                            role);
                } else if (property.isEntity()) {
                    throw new InvalidMappingException(
                            this + "." + slot.name()
                                    + " is no column. Make it a relation holder, @Embedded, @Json or @Transient, or add a converter.");
                } else {
                    add(
                            path,
                            prefix + property.getColumnName().getReference(),
                            registry.casts().of(property),
                            role);
                }
            }
        }
    }

    private void add(List<Shape.Slot> path, String column, Cast cast, Property.Role role) {
        Property property = new Property(table, properties.size(), path, column, cast, role);
        properties.add(property);
        byName.put(property.name(), property);
        byRole.put(role, property);
        if (EnumSet.of(Property.Role.CREATED, Property.Role.UPDATED, Property.Role.DELETED)
                        .contains(role)
                && !Stamps.supports(property.type())) {
            throw new InvalidMappingException(
                    this + "." + property + " is a stamp, so it must be an Instant or another java.time date.");
        }
    }

    static String snakeCase(String name) {
        return ParsingUtils.reconcatenateCamelCase(name, "_");
    }

    private static boolean isEmbedded(RelationalPersistentProperty property) {
        return !property.isTransient() && (property.isEmbedded() || (property.isIdProperty() && property.isEntity()));
    }

    private static Property.Role role(RelationalPersistentProperty property, boolean top) {
        if (top && property.isIdProperty()) {
            return Property.Role.ID;
        } else if (top && property.isVersionProperty()) {
            return Property.Role.VERSION;
        } else if (property.isAnnotationPresent(CreatedDate.class)) {
            return Property.Role.CREATED;
        } else if (property.isAnnotationPresent(LastModifiedDate.class)) {
            return Property.Role.UPDATED;
        } else if (property.isAnnotationPresent(SoftDelete.class)) {
            return Property.Role.DELETED;
        } else if (!property.isWritable()) {
            return Property.Role.READ_ONLY;
        }
        return property.isInsertOnly() ? Property.Role.INSERT_ONLY : Property.Role.PLAIN;
    }
}
