package dev.tendril.wire.internal.state;

import dev.tendril.wire.internal.json.Trees;
import java.lang.reflect.Constructor;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A record, a bean, or a component's own fields. It travels as an object. */
public final class ObjectType implements StateType {

    private final Class<?> javaType;
    private final @Nullable Constructor<?> constructor;
    private final Map<String, Property> properties = new LinkedHashMap<>();

    ObjectType(Class<?> javaType, @Nullable Constructor<?> constructor) {
        this.javaType = javaType;
        this.constructor = constructor;
    }

    /** Properties are added after construction, since one may be of this very type. */
    void add(Property property) {
        properties.putIfAbsent(property.name(), property);
    }

    public Map<String, Property> properties() {
        return Collections.unmodifiableMap(properties);
    }

    @Override
    public Class<?> javaType() {
        return javaType;
    }

    @Override
    public @Nullable Slot slot(String key) {
        Property property = properties.get(key);
        return property == null ? null : property.slot();
    }

    @Override
    public Object write(Object value, int depth) {
        if (value.getClass() != javaType) {
            throw new CannotTravelException("it holds a " + value.getClass().getName()
                    + ", which would come back as its declared type, " + javaType.getSimpleName());
        }
        Map<String, @Nullable Object> tree = new LinkedHashMap<>();
        for (Property property : properties.values()) {
            tree.put(property.name(), property.type().encode(property.getter().apply(value), depth + 1));
        }
        return tree;
    }

    @Override
    public Object read(Object tree, ReadScope scope) {
        if (!(tree instanceof Map<?, ?> children)) {
            throw new UnreadableException(javaType, null);
        }
        @Nullable Object[] values = new Object[properties.size()];
        int index = 0;
        for (Property property : properties.values()) {
            values[index++] = property.type().decode(children.get(property.name()), scope);
        }
        try {
            return javaType.isRecord() ? create(values) : bean(children, values);
        } catch (RuntimeException ex) {
            throw new UnreadableException(javaType, ex);
        }
    }

    /** The tree of a new instance. */
    Map<String, @Nullable Object> fresh() {
        if (!javaType.isRecord()) {
            return Trees.map(write(create(), 0));
        }
        Map<String, @Nullable Object> tree = new LinkedHashMap<>();
        properties.forEach((name, property) -> tree.put(name, property.type().blank()));
        return tree;
    }

    boolean isComponent() {
        return constructor == null;
    }

    /** A member's tree in a new instance. A record has none to tell of. */
    @Nullable
    Object initial(String name) {
        return javaType.isRecord() ? null : fresh().get(name);
    }

    private Object bean(Map<?, ?> children, @Nullable Object[] values) {
        Object bean = create();
        int index = 0;
        for (Property property : properties.values()) {
            if (children.containsKey(property.name())) {
                property.setter().accept(bean, values[index]);
            }
            index++;
        }
        return bean;
    }

    private Object create(@Nullable Object... arguments) {
        try {
            return Objects.requireNonNull(constructor).newInstance(arguments);
        } catch (ReflectiveOperationException ex) {
            throw new UnreadableException(javaType, ex);
        }
    }
}
