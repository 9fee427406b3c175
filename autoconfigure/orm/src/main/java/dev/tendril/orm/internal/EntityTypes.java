package dev.tendril.orm.internal;

import dev.tendril.orm.InvalidMappingException;
import dev.tendril.orm.MorphMany;
import dev.tendril.orm.MorphOne;
import dev.tendril.orm.MorphType;
import dev.tendril.orm.Orm;
import dev.tendril.orm.Relation;
import dev.tendril.orm.WithDefault;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.tree.Lists;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.Transient;
import org.springframework.data.jdbc.core.convert.JdbcConverter;
import org.springframework.data.jdbc.core.convert.JdbcCustomConversions;
import org.springframework.data.mapping.MappingException;
import org.springframework.data.relational.core.mapping.RelationalPersistentEntity;
import org.springframework.util.ReflectionUtils;

/** The entity classes that one {@code Orm} has met, and the registry of polymorphic type names. */
public final class EntityTypes {

    private static final ClassValue<Boolean> HAS_ID = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return !Modifier.isAbstract(type.getModifiers())
                    && hasField(type, field -> field.isAnnotationPresent(Id.class));
        }
    };

    private final Casts casts;
    private final Map<Class<?>, EntityType> types = new ConcurrentHashMap<>();
    private final Map<List<Object>, RelationModel> relations = new ConcurrentHashMap<>();
    private final Map<String, EntityType> morphTypes = new ConcurrentSkipListMap<>(String.CASE_INSENSITIVE_ORDER);

    public EntityTypes(JdbcConverter converter, JdbcCustomConversions conversions) {
        this.casts = new Casts(converter, conversions);
    }

    public static boolean isEntity(Class<?> type) {
        return HAS_ID.get(type);
    }

    /** Whether a class is an entity that is meant for Tendril, and not only for stock repositories. */
    public static boolean usesTendril(Class<?> type) {
        Predicate<Annotation> ours =
                annotation -> annotation.annotationType().getPackage().equals(Orm.class.getPackage());
        return isEntity(type)
                && (type.isAnnotationPresent(MorphType.class)
                        || hasField(
                                type,
                                field -> RelationReader.isRelation(field)
                                        || Arrays.stream(field.getAnnotations()).anyMatch(ours)));
    }

    public EntityType get(Class<?> javaType) {
        EntityType known = types.get(javaType);
        if (known != null) {
            return known;
        }
        if (!isEntity(javaType)) {
            throw new InvalidMappingException(
                    javaType.getName() + " is not an entity. It needs a field marked with Spring Data's @Id.");
        }
        checkHolders(javaType);
        EntityType made = new EntityType(this, metadata(javaType));
        EntityType type = Objects.requireNonNullElse(types.putIfAbsent(javaType, made), made);
        if (javaType.isAnnotationPresent(MorphType.class)
                || hasField(
                        javaType,
                        field -> field.isAnnotationPresent(MorphMany.class)
                                || field.isAnnotationPresent(MorphOne.class))) {
            registerMorphName(type);
        }
        return type;
    }

    /** The mapping of a class, if this registry has met it. */
    public Optional<EntityType> known(Class<?> javaType) {
        return Optional.ofNullable(types.get(javaType));
    }

    /** The properties of a relation's {@code WithDefault} entity, converted; null if it has none. */
    public static @Nullable Map<String, @Nullable Object> defaults(RelationModel relation) {
        WithDefault declared = relation.slot().field().getAnnotation(WithDefault.class);
        if (declared == null) {
            return null;
        }
        Map<String, @Nullable Object> values = new HashMap<>();
        EntityType target = relation.route().target();
        RelationReader.pairs(declared.value())
                .forEach((name, text) -> values.put(
                        target.property(name).name(), target.property(name).convert(text)));
        return values;
    }

    Casts casts() {
        return casts;
    }

    RelationalPersistentEntity<?> metadata(Class<?> type) {
        try {
            return casts.converter().getMappingContext().getRequiredPersistentEntity(type);
        } catch (MappingException ex) {
            throw new InvalidMappingException(
                    type.getSimpleName() + " cannot be mapped: "
                            + NestedExceptionUtils.getMostSpecificCause(ex).getMessage(),
                    ex);
        }
    }

    RelationModel relation(EntityType owner, String name, List<String> trail) {
        RelationModel known = relations.get(List.of(owner, name));
        if (known != null) {
            return known;
        }
        Shape.Slot slot = owner.shape().slot(name);
        if (slot == null || !owner.hasRelation(name)) {
            throw owner.noRelation(name);
        }
        String label = owner + "." + name;
        if (trail.contains(label)) {
            throw new InvalidMappingException("These through relations are defined by each other: "
                    + String.join(" > ", Lists.plus(trail, label)) + ".");
        }
        try {
            RelationModel made = new RelationReader(this, owner, slot).read(Lists.plus(trail, label));
            return Objects.requireNonNullElse(relations.putIfAbsent(List.of(owner, name), made), made);
        } catch (InvalidQueryException ex) {
            throw new InvalidMappingException(label + " is mapped wrongly. " + ex.getMessage(), ex);
        }
    }

    Collection<EntityType> morphTypes() {
        return morphTypes.values();
    }

    void registerMorphName(EntityType type) {
        EntityType other = morphTypes.putIfAbsent(type.morphName(), type);
        if (other != null && other != type) {
            throw new InvalidMappingException(other + " and " + type + " both have the polymorphic name '"
                    + type.morphName() + "'. Give one a @MorphType.");
        }
    }

    void checkMorphName(RelationModel relation, String stored) {
        if (!morphTypes.containsKey(stored)) {
            throw new InvalidMappingException(
                    Suggestions.unknown(relation.toString(), "registered type", stored, morphTypes.keySet())
                            + " Name its class with @MorphType.");
        }
    }

    /** Spring Data would take a holder with no annotation for a child aggregate, and fail less clearly. */
    private static void checkHolders(Class<?> type) {
        ReflectionUtils.doWithFields(
                type,
                field -> {
                    if (Arrays.stream(field.getAnnotations())
                            .noneMatch(each -> each.annotationType().isAnnotationPresent(Transient.class))) {
                        throw new InvalidMappingException(type.getSimpleName() + "." + field.getName()
                                + " needs a relation annotation, such as @HasMany or @BelongsTo.");
                    }
                },
                field -> Relation.class.isAssignableFrom(field.getType()));
    }

    private static boolean hasField(Class<?> type, Predicate<Field> test) {
        return type != null
                && type != Object.class
                && (Arrays.stream(type.getDeclaredFields()).anyMatch(test)
                        || (type.getSuperclass() != null && hasField(type.getSuperclass(), test)));
    }
}
