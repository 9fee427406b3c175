package dev.tendril.wire.internal.state;

import dev.tendril.wire.Locked;
import java.beans.PropertyDescriptor;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

/** Finds how a declared type travels. No type is ever taken from the browser. */
public final class StateTypes {

    private final Map<String, StateType> known = new ConcurrentHashMap<>();
    private final List<LeafTypeProvider> providers;

    public StateTypes(List<LeafTypeProvider> providers) {
        this.providers = providers;
    }

    /** How a type travels. Throws a {@link CannotTravelException} if it cannot. */
    public StateType of(ResolvableType type) {
        StateType found = known.get(type.toString());
        if (found != null) {
            return found;
        }
        Map<String, StateType> made = new HashMap<>();
        StateType resolved = resolve(type, made);
        made.forEach(known::putIfAbsent);
        return resolved;
    }

    /** A component's state: its public fields. */
    public ObjectType ofComponent(Class<?> component, String name) {
        ObjectType state = new ObjectType(component, null);
        for (Field field : publicFields(component)) {
            try {
                state.add(property(field, of(ResolvableType.forField(field, component))));
            } catch (CannotTravelException ex) {
                throw ex.in("Property '" + field.getName() + "' of component '" + name + "'");
            }
        }
        return state;
    }

    /** The tree of a value that only goes out, such as a return value, by the classes that it really has. */
    public @Nullable Object plain(@Nullable Object value) {
        return plain(value, 0);
    }

    private @Nullable Object plain(@Nullable Object value, int depth) {
        CannotTravelException.checkDepth(depth);
        if (value == null || value instanceof String) {
            return value;
        }
        if (value instanceof Optional<?> optional) {
            return plain(optional.orElse(null), depth);
        }
        if (value instanceof Collection || value.getClass().isArray()) {
            List<@Nullable Object> tree = new ArrayList<>();
            Object[] items = value instanceof Collection<?> all ? all.toArray() : ObjectUtils.toObjectArray(value);
            Arrays.stream(items).forEach(item -> tree.add(plain(item, depth + 1)));
            return tree;
        }
        Map<String, @Nullable Object> tree = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, child) -> tree.put(String.valueOf(plain(key, depth + 1)), plain(child, depth + 1)));
            return tree;
        }
        if (value.getClass().isRecord() && leaf(value.getClass()) == null) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                tree.put(component.getName(), plain(call(component.getAccessor(), value), depth + 1));
            }
            return tree;
        }
        return of(ResolvableType.forClass(value.getClass())).encode(value, depth);
    }

    private StateType resolve(ResolvableType type, Map<String, StateType> made) {
        String key = type.toString();
        StateType found = known.getOrDefault(key, made.get(key));
        if (found == null) {
            found = create(type, made);
            made.put(key, found);
        }
        return found;
    }

    private StateType create(ResolvableType type, Map<String, StateType> made) {
        Class<?> raw = type.toClass();
        LeafType leaf = leaf(raw);
        if (leaf != null) {
            return leaf;
        }
        if (Collection.class.isAssignableFrom(raw)) {
            return new ListType(raw, resolve(type.asCollection().getGeneric(0), made));
        }
        if (Map.class.isAssignableFrom(raw)) {
            ScalarType keys = Scalars.of(type.asMap().getGeneric(0).toClass());
            if (keys == null) {
                throw new CannotTravelException("the keys of " + type + " are not text, numbers, enums or dates");
            }
            return new MapType(raw, keys, resolve(type.asMap().getGeneric(1), made));
        }
        if (raw.isArray()
                || Modifier.isAbstract(raw.getModifiers())
                || raw.getName().startsWith("java.")) {
            throw new CannotTravelException(raw.getTypeName() + " is not a type that the server could rebuild");
        }
        return raw.isRecord() ? recordType(type, made) : beanType(type, made);
    }

    private @Nullable LeafType leaf(Class<?> type) {
        for (LeafTypeProvider provider : providers) {
            LeafType provided = provider.typeOf(type, this);
            if (provided != null) {
                return provided;
            }
        }
        return Scalars.of(type);
    }

    private ObjectType recordType(ResolvableType type, Map<String, StateType> made) {
        RecordComponent[] components = type.toClass().getRecordComponents();
        ObjectType object = start(
                type,
                made,
                Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        for (RecordComponent component : components) {
            Field field = Objects.requireNonNull(ReflectionUtils.findField(type.toClass(), component.getName()));
            object.add(property(field, resolve(ResolvableType.forField(field, type), made)));
        }
        return object;
    }

    private ObjectType beanType(ResolvableType type, Map<String, StateType> made) {
        Class<?> raw = type.toClass();
        ObjectType object = start(type, made);
        for (Field field : publicFields(raw)) {
            object.add(property(field, resolve(ResolvableType.forField(field, type), made)));
        }
        for (PropertyDescriptor descriptor : BeanUtils.getPropertyDescriptors(raw)) {
            Method getter = descriptor.getReadMethod();
            Method setter = descriptor.getWriteMethod();
            if (getter == null || setter == null) {
                continue;
            }
            StateType held = resolve(
                    ResolvableType.forType(getter.getGenericReturnType(), type.as(getter.getDeclaringClass())), made);
            Field field = ReflectionUtils.findField(raw, descriptor.getName());
            AnnotatedElement source = field == null ? getter : field;
            boolean locked = Stream.of(source, getter, setter).anyMatch(each -> each.isAnnotationPresent(Locked.class));
            object.add(new Property(
                    descriptor.getName(),
                    new StateType.Slot(held, locked || held.readOnly()),
                    source,
                    bean -> call(getter, bean),
                    (bean, value) -> call(setter, bean, value)));
        }
        if (object.properties().isEmpty()) {
            throw new CannotTravelException(raw.getName() + " has no public field, and no getter with a setter");
        }
        return object;
    }

    private static ObjectType start(ResolvableType type, Map<String, StateType> made, Class<?>... parameters) {
        try {
            ObjectType object =
                    new ObjectType(type.toClass(), ReflectionUtils.accessibleConstructor(type.toClass(), parameters));
            made.put(type.toString(), object);
            return object;
        } catch (NoSuchMethodException ex) {
            throw new CannotTravelException(
                    type.toClass().getName() + " is no record, and has no constructor without parameters");
        }
    }

    private static List<Field> publicFields(Class<?> type) {
        return Arrays.stream(type.getFields())
                .filter(field ->
                        !Modifier.isStatic(field.getModifiers()) && !Modifier.isTransient(field.getModifiers()))
                .toList();
    }

    private static Property property(Field field, StateType type) {
        if (Modifier.isFinal(field.getModifiers()) && !field.getDeclaringClass().isRecord()) {
            throw new CannotTravelException(
                    "the public field '" + field.getName() + "' is final, so it cannot be restored");
        }
        ReflectionUtils.makeAccessible(field);
        return new Property(
                field.getName(),
                new StateType.Slot(type, field.isAnnotationPresent(Locked.class) || type.readOnly()),
                field,
                owner -> ReflectionUtils.getField(field, owner),
                (owner, value) -> ReflectionUtils.setField(field, owner, value));
    }

    @SuppressWarnings("NullAway") // It does not see that this library method takes null arguments.
    private static @Nullable Object call(Method method, Object target, @Nullable Object... arguments) {
        ReflectionUtils.makeAccessible(method);
        return ReflectionUtils.invokeMethod(method, target, arguments);
    }
}
