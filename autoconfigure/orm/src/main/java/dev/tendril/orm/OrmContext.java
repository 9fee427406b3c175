package dev.tendril.orm;

import dev.tendril.orm.internal.EntityType;
import dev.tendril.orm.internal.EntityTypes;
import dev.tendril.orm.internal.Lazily;
import dev.tendril.sql.internal.jdbc.Database;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.core.GenericTypeResolver;
import org.springframework.util.ClassUtils;

/** What every part of one {@link Orm} shares. */
final class OrmContext {

    final Database database;
    final EntityTypes types;
    final RowCache rows;
    final Clock clock;
    final LazyLoading lazyLoading;
    final Supplier<List<LazyLoadingListener>> lazyListeners;
    final Map<EntityType, Lookup> lookups = new ConcurrentHashMap<>();

    private final Supplier<List<GlobalScope<?>>> scopes;
    private final Supplier<List<EntityListener<?>>> listeners;
    private final Map<EntityType, List<GlobalScope<Object>>> scopesByType = new ConcurrentHashMap<>();
    private final Map<EntityType, List<EntityListener<Object>>> listenersByType = new ConcurrentHashMap<>();
    private final Map<EntityType, Layout> layouts = new ConcurrentHashMap<>();
    private final MappingCheck check = new MappingCheck(this);

    OrmContext(Orm.Builder builder, EntityTypes types) {
        this.database = builder.db.internal();
        this.types = types;
        this.clock = builder.clock;
        this.rows = new RowCache(database, new Lazily<>(builder.caches), clock);
        this.lazyLoading = builder.lazyLoading;
        this.lazyListeners = new Lazily<>(builder.lazyListeners);
        this.scopes = new Lazily<>(builder.scopes);
        this.listeners = new Lazily<>(builder.listeners);
    }

    /** The checked mapping of a class. */
    EntityType type(Class<?> javaType) {
        return check.checked(types.get(javaType));
    }

    EntityType typeOf(Object entity) {
        return type(ClassUtils.getUserClass(entity));
    }

    Layout wholeLayout(EntityType type) {
        return remembered(layouts, type, () -> Layout.whole(type, database.dialect()));
    }

    List<GlobalScope<Object>> scopes(EntityType type) {
        return remembered(scopesByType, type, () -> matching(scopes.get(), GlobalScope.class, type));
    }

    List<EntityListener<Object>> listeners(EntityType type) {
        return remembered(listenersByType, type, () -> matching(listeners.get(), EntityListener.class, type));
    }

    /** Not computeIfAbsent, since making a value may create beans or connect. */
    private static <V> V remembered(Map<EntityType, V> known, EntityType type, Supplier<V> source) {
        V value = known.get(type);
        if (value == null) {
            value = source.get();
            known.put(type, value);
        }
        return value;
    }

    @SuppressWarnings("unchecked") // Each is kept only for the entities that its type argument takes.
    private static <V> List<V> matching(List<?> beans, Class<?> contract, EntityType type) {
        return (List<V>) beans.stream()
                .filter(bean -> subject(bean, contract).isAssignableFrom(type.javaType()))
                .toList();
    }

    private static Class<?> subject(Object bean, Class<?> contract) {
        Class<?> implementation = AopProxyUtils.ultimateTargetClass(bean);
        Class<?> subject = GenericTypeResolver.resolveTypeArgument(implementation, contract);
        if (subject == null) {
            throw new InvalidMappingException(implementation.getName()
                    + " does not say which entity it is for. Write it as a class that implements "
                    + contract.getSimpleName() + "<Entity>, not as a lambda.");
        }
        return subject;
    }
}
