package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.EntityTypes;
import dev.tendril.sql.Db;
import dev.tendril.sql.InvalidQueryException;
import dev.tendril.sql.internal.jdbc.Database;
import java.time.Clock;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.CacheManager;
import org.springframework.data.jdbc.core.convert.JdbcConverter;
import org.springframework.data.jdbc.core.convert.JdbcCustomConversions;
import org.springframework.data.jdbc.core.convert.JdbcTypeFactory;
import org.springframework.data.jdbc.core.convert.MappingJdbcConverter;
import org.springframework.data.jdbc.core.mapping.JdbcMappingContext;
import org.springframework.lang.CheckReturnValue;
import org.springframework.util.ClassUtils;

/**
 * Reads and writes entities. There is no session and no write-behind: a write happens when it is called, in Spring's
 * transaction if there is one. A method that changes an entity returns it; for a record that is a copy, so use the result.
 */
public final class Orm {

    private final OrmContext context;

    private Orm(OrmContext context) {
        this.context = context;
    }

    /** For use without auto-configuration, or on a second data source. */
    public static Builder builder(Db db) {
        return new Builder(db);
    }

    @CheckReturnValue
    public <T> EntityQuery<T> query(Class<T> type) {
        return new EntityQuery<>(new Spec(context, context.type(type)));
    }

    public <T> Optional<T> find(Class<T> type, Object id) {
        return query(type).find(id);
    }

    /** Throws {@link EntityNotFoundException}, which a web application answers with 404. */
    public <T> T findOrFail(Class<T> type, Object id) {
        return query(type).findOrFail(id);
    }

    public <T> T findOrFail(Class<T> type, Object id, String message) {
        return query(type).findOrFail(id, message);
    }

    /** Reads an entity again, as a new instance, even if it is soft-deleted by now. */
    public <T> T fresh(T entity) {
        EntityType type = context.typeOf(entity);
        Object id = type.idOf(entity);
        if (id == null) {
            throw new InvalidQueryException("This " + type + " has no id, so it is not stored yet.");
        }
        return new EntityQuery<T>(new Spec(context, type)).withTrashed().findOrFail(id);
    }

    /** Whether two objects stand for the same stored row. */
    public boolean is(@Nullable Object first, @Nullable Object second) {
        return first != null
                && second != null
                && ClassUtils.getUserClass(first) == ClassUtils.getUserClass(second)
                && idOf(first) != null
                && Objects.deepEquals(idOf(first), idOf(second));
    }

    /** Inserts an entity that is new, and updates one that is not. */
    public <T> T save(T entity) {
        return saveAll(List.of(entity)).get(0);
    }

    /** Saves all or none, in batches, and returns them in the same order with their keys. */
    public <T> List<T> saveAll(Collection<T> entities) {
        return byType(entities, true, (type, some) -> new Saver(context, type).save(some));
    }

    /** Inserts, whatever the id. */
    public <T> T insert(T entity) {
        return insertAll(List.of(entity)).get(0);
    }

    public <T> List<T> insertAll(Collection<T> entities) {
        return byType(entities, true, (type, some) -> new Saver(context, type).insert(some));
    }

    /** A new entity, filled from a map and not saved. */
    public <T> T make(Class<T> type, Map<String, ?> values) {
        return make(type, values, Fill.ALL);
    }

    public <T> T make(Class<T> type, Map<String, ?> values, Fill fill) {
        return type.cast(Filling.make(context.type(type), Filling.untrusted(context.type(type), values, fill)));
    }

    /** Sets properties from a map, which may be a request's: text is converted, and guarded properties are passed over. It does not save. */
    public <T> T fill(T entity, Map<String, ?> values) {
        return fill(entity, values, Fill.ALL);
    }

    public <T> T fill(T entity, Map<String, ?> values, Fill fill) {
        EntityType type = context.typeOf(entity);
        return same(Filling.set(context, type, entity, Filling.untrusted(type, values, fill)));
    }

    /** Fills a new entity and inserts it. */
    public <T> T create(Class<T> type, Map<String, ?> values) {
        return insert(make(type, values));
    }

    /** Fills an entity, and writes just those properties. */
    public <T> T update(T entity, Map<String, ?> values) {
        EntityType type = context.typeOf(entity);
        return same(new Saver(context, type).update(entity, Filling.untrusted(type, values, Fill.ALL)));
    }

    /** Deletes an entity, softly if it has {@link SoftDelete}. False if it was gone already. */
    public boolean delete(Object entity) {
        return new Deleter(context, context.typeOf(entity)).delete(entity, false);
    }

    public boolean forceDelete(Object entity) {
        return new Deleter(context, context.typeOf(entity)).delete(entity, true);
    }

    public <T> T restore(T entity) {
        return same(new Deleter(context, context.typeOf(entity)).restore(entity));
    }

    /** The first entity that matches, or else an unsaved one with both maps. Only {@code values} is guarded. */
    public <T> T firstOrNew(Class<T> type, Map<String, ?> match, Map<String, ?> values) {
        FirstOrCreate lookup = FirstOrCreate.matching(context, type, match, values);
        return type.cast(lookup.find().orElseGet(lookup::make));
    }

    /** The first entity that matches, or else a saved one. Given a unique index, racing calls make one row. */
    public <T> T firstOrCreate(Class<T> type, Map<String, ?> match, Map<String, ?> values) {
        FirstOrCreate lookup = FirstOrCreate.matching(context, type, match, values);
        return type.cast(lookup.find().orElseGet(() -> lookup.create(UnaryOperator.identity())));
    }

    /** Sets the values on the first entity that matches, or else creates one with both maps. */
    public <T> T updateOrCreate(Class<T> type, Map<String, ?> match, Map<String, ?> values) {
        FirstOrCreate lookup = FirstOrCreate.matching(context, type, match, values);
        UnaryOperator<Object> update = found -> update(found, values);
        return type.cast(lookup.find().map(update).orElseGet(() -> lookup.create(update)));
    }

    /** The entity with the id, or else an unsaved one. That has the id only if the database does not generate ids. */
    public <T> T findOrNew(Class<T> type, Object id, Map<String, ?> values) {
        return find(type, id)
                .orElseGet(() -> type.cast(
                        FirstOrCreate.withId(context, type, id, values).make()));
    }

    public <T> T findOrCreate(Class<T> type, Object id, Map<String, ?> values) {
        return find(type, id)
                .orElseGet(() -> type.cast(
                        FirstOrCreate.withId(context, type, id, values).create(UnaryOperator.identity())));
    }

    /** An entity as if it had been read, from trusted values and with no query. The id must be among them. */
    public <T> T hydrate(Class<T> type, Map<String, ?> values) {
        return hydrateAll(type, List.of(values)).get(0);
    }

    public <T> List<T> hydrateAll(Class<T> type, Collection<? extends Map<String, ?>> rows) {
        Siblings siblings = new Siblings(context, Spec.Reading.UNSAID);
        return rows.stream()
                .map(values -> type.cast(Filling.hydrate(context.type(type), values, siblings)))
                .toList();
    }

    /** Loads relations for entities that are already read, also by a stock repository. Paths are those of {@link EntityQuery#with}. */
    public <T> List<T> load(Collection<T> entities, String... paths) {
        return load(entities, query -> query.with(paths));
    }

    /** Loads what a query's {@code with} calls name. */
    public <T> List<T> load(Collection<T> entities, UnaryOperator<EntityQuery<T>> relations) {
        return loading(entities, relations, false);
    }

    public <T> T load(T entity, String... paths) {
        return load(List.of(entity), paths).get(0);
    }

    /** Loads only what is not loaded yet, at each depth. */
    public <T> List<T> loadMissing(Collection<T> entities, String... paths) {
        return loading(entities, query -> query.with(paths), true);
    }

    public <T> T loadMissing(T entity, String... paths) {
        return loadMissing(List.of(entity), paths).get(0);
    }

    @CheckReturnValue
    public <T, R> RelationWriter<T, R> relation(T owner, RelationRef<T, R> relation) {
        return relation(owner, Paths.name(relation));
    }

    @CheckReturnValue
    public <T, R> RelationWriter<T, R> relation(T owner, String relation) {
        return new RelationWriter<>(context, owner, context.typeOf(owner).relation(relation));
    }

    /** Whether a class has a field marked {@code @Id}. */
    public boolean isEntity(Class<?> type) {
        return EntityTypes.isEntity(type);
    }

    /** An entity's id; null while it has none. */
    public @Nullable Object idOf(Object entity) {
        return context.typeOf(entity).idOf(entity);
    }

    public Class<?> idType(Class<?> type) {
        return ClassUtils.resolvePrimitiveIfNecessary(
                context.type(type).idSlot().field().getType());
    }

    /** For Tendril's own modules. Not part of the public API. */
    public EntityType internal(Class<?> type) {
        return context.type(type);
    }

    Optional<EntityType> known(Class<?> type) {
        return context.types.known(type);
    }

    /** For Tendril's own modules. Not part of the public API. */
    public Database internal() {
        return context.database;
    }

    private <T> List<T> loading(Collection<T> entities, UnaryOperator<EntityQuery<T>> relations, boolean onlyMissing) {
        return byType(entities, false, (type, some) -> {
            Spec spec = new Spec(context, type)
                    .edit(copy -> copy.withoutDefaults = true)
                    .constrained(relations);
            if (!spec.where.isEmpty()
                    || !spec.computed.isEmpty()
                    || !spec.orders.isEmpty()
                    || spec.isSliced()
                    || spec.chosen != null) {
                throw new InvalidQueryException(
                        "load takes only with(...). Put conditions inside it, and read counts from the holders.");
            }
            Siblings siblings = new Siblings(context, spec.reading);
            List<Object> attached = some.stream()
                    .map(entity -> Attachments.ensure(type, entity, siblings))
                    .toList();
            if (onlyMissing) {
                new Loader(context, spec.reading).missing(spec, attached);
            } else {
                new Loader(context, spec.reading).eager(spec, attached);
            }
            return attached;
        });
    }

    /** Works on each class's entities together, and keeps the caller's order. */
    private <T> List<T> byType(
            Collection<T> entities, boolean writes, BiFunction<EntityType, List<Object>, List<Object>> work) {
        Class<?> first = entities.isEmpty() ? null : entities.iterator().next().getClass();
        if (first != null && entities.stream().allMatch(entity -> entity.getClass() == first)) {
            return same(Collections.unmodifiableList(
                    work.apply(context.type(ClassUtils.getUserClass(first)), new ArrayList<>(entities))));
        }
        Map<EntityType, List<Object>> groups = new LinkedHashMap<>();
        entities.forEach(entity -> groups.computeIfAbsent(context.typeOf(entity), type -> new ArrayList<>())
                .add(entity));
        Supplier<List<T>> all = () -> {
            Map<EntityType, Iterator<Object>> results = new HashMap<>();
            groups.forEach(
                    (type, some) -> results.put(type, work.apply(type, some).iterator()));
            return entities.stream()
                    .<T>map(entity -> same(Objects.requireNonNull(results.get(context.typeOf(entity)))
                            .next()))
                    .toList();
        };
        return writes && groups.size() > 1 ? context.database.transactions().atomically(all) : all.get();
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The caller's entity, or a copy of it.
    private static <T> T same(Object entity) {
        return (T) entity;
    }

    /** Sets up an {@link Orm}. Beans are given as suppliers and asked for on first use, so that they may inject it. */
    public static final class Builder {

        final Db db;
        Clock clock = Clock.system(ZoneId.systemDefault());
        LazyLoading lazyLoading = LazyLoading.BATCH;
        Supplier<List<LazyLoadingListener>> lazyListeners = List::of;
        Supplier<List<GlobalScope<?>>> scopes = List::of;
        Supplier<List<EntityListener<?>>> listeners = List::of;
        Supplier<Optional<CacheManager>> caches = Optional::empty;
        private Supplier<EntityTypes> types = Builder::standardMapping;
        private final List<Class<?>> entities = new ArrayList<>();

        private Builder(Db db) {
            this.db = db;
        }

        /** Takes names and conversions from Spring Data's beans, in place of its defaults. */
        public Builder mapping(JdbcConverter converter, JdbcCustomConversions conversions) {
            types = () -> new EntityTypes(converter, conversions);
            return this;
        }

        /** Classes to check at once, and to register for polymorphic relations. Others are checked on first use. */
        public Builder entities(Collection<Class<?>> classes) {
            entities.addAll(classes);
            return this;
        }

        public Builder clock(Clock value) {
            clock = value;
            return this;
        }

        public Builder lazyLoading(LazyLoading mode) {
            lazyLoading = mode;
            return this;
        }

        public Builder lazyLoadingListeners(Supplier<List<LazyLoadingListener>> source) {
            lazyListeners = source;
            return this;
        }

        public Builder globalScopes(Supplier<List<GlobalScope<?>>> source) {
            scopes = source;
            return this;
        }

        public Builder entityListeners(Supplier<List<EntityListener<?>>> source) {
            listeners = source;
            return this;
        }

        public Builder cacheManager(Supplier<Optional<CacheManager>> source) {
            caches = source;
            return this;
        }

        /** Throws {@link InvalidMappingException} if an entity is declared wrongly. */
        public Orm build() {
            OrmContext context = new OrmContext(this, types.get());
            entities.forEach(context.types::get);
            entities.forEach(context::type);
            return new Orm(context);
        }

        private static EntityTypes standardMapping() {
            JdbcCustomConversions conversions = new JdbcCustomConversions();
            JdbcMappingContext context = new JdbcMappingContext();
            context.setSimpleTypeHolder(conversions.getSimpleTypeHolder());
            return new EntityTypes(
                    new MappingJdbcConverter(
                            context, (identifier, path) -> List.of(), conversions, JdbcTypeFactory.unsupported()),
                    conversions);
        }
    }
}
