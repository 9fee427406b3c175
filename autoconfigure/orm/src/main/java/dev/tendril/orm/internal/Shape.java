package dev.tendril.orm.internal;

import dev.tendril.orm.InvalidMappingException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.data.mapping.FactoryMethod;
import org.springframework.data.mapping.InstanceCreatorMetadata;
import org.springframework.data.mapping.PreferredConstructor;
import org.springframework.data.relational.core.mapping.RelationalPersistentEntity;
import org.springframework.data.relational.core.mapping.RelationalPersistentProperty;
import org.springframework.util.ReflectionUtils;

/** Makes, reads and copies the instances of one entity or embedded class, through method handles on its fields. */
public final class Shape {

    /** One field. {@code zero} is its value when nothing is known, and {@code nested} the shape of an embedded value. */
    public record Slot(
            int index,
            Field field,
            MethodHandle getter,
            @Nullable MethodHandle setter,
            @Nullable Object zero,
            @Nullable Shape nested) {

        public String name() {
            return field.getName();
        }

        public @Nullable Object get(Object instance) {
            try {
                return (Object) getter.invokeExact(instance);
            } catch (Throwable ex) {
                throw unchecked(ex);
            }
        }

        void set(Object instance, @Nullable Object value) {
            try {
                Objects.requireNonNull(setter).invokeExact(instance, value == null ? zero : value);
            } catch (Throwable ex) {
                throw unchecked(ex);
            }
        }
    }

    /** In the values given to {@link #make}, leaves a field as the constructor made it. */
    public static final Object UNSET = new Object();

    private final Map<String, Slot> slots = new LinkedHashMap<>();
    private final MethodHandle creator;
    private final Slot[] arguments;
    private final Slot[] assigned;
    private final Slot[] all;

    /** Whether the constructor takes every slot in order, as a record's does. */
    private final boolean takesAll;

    Shape(RelationalPersistentEntity<?> entity, Function<Field, @Nullable Shape> nested) {
        Class<?> type = entity.getType();
        try {
            List<Field> fields = new ArrayList<>();
            ReflectionUtils.doWithFields(
                    type, fields::add, field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic());
            for (Field field : fields) {
                slots.putIfAbsent(field.getName(), slot(field, nested.apply(field)));
            }
            InstanceCreatorMetadata<RelationalPersistentProperty> metadata = entity.getInstanceCreatorMetadata();
            if (metadata == null) {
                throw new InvalidMappingException(type.getSimpleName()
                        + " has several constructors. Add one with no arguments, or mark one @PersistenceCreator.");
            }
            arguments = metadata.getParameters().stream()
                    .map(parameter -> argument(type, parameter.getName()))
                    .toArray(Slot[]::new);
            creator = handle(metadata)
                    .asSpreader(Object[].class, arguments.length)
                    .asType(MethodType.methodType(Object.class, Object[].class));
        } catch (IllegalAccessException ex) {
            throw new InvalidMappingException(type.getName() + " is closed to reflection. Open its package.", ex);
        }
        all = slots.values().toArray(Slot[]::new);
        takesAll = Arrays.equals(arguments, all);
        assigned = slots.values().stream()
                .filter(slot ->
                        slot.setter() != null && !Arrays.asList(arguments).contains(slot))
                .toArray(Slot[]::new);
    }

    public Collection<Slot> slots() {
        return slots.values();
    }

    public @Nullable Slot slot(String name) {
        return slots.get(name);
    }

    /** One {@link #UNSET} for each slot. */
    public @Nullable Object[] blank() {
        @Nullable Object[] values = new Object[slots.size()];
        Arrays.fill(values, UNSET);
        return values;
    }

    /** Makes an instance from a value for each slot. It may put zeros into the array where there was no value. */
    @SuppressWarnings("NullAway") // A constructor's arguments may be null.
    public Object make(@Nullable Object[] values) {
        Object[] given = takesAll ? values : new Object[arguments.length];
        for (int i = 0; i < given.length; i++) {
            Object value = values[takesAll ? i : arguments[i].index()];
            if (value == null || value == UNSET) {
                given[i] = arguments[i].zero();
            } else if (!takesAll) {
                given[i] = value;
            }
        }
        Object instance;
        try {
            instance = (Object) creator.invokeExact(given);
        } catch (Throwable ex) {
            throw unchecked(ex);
        }
        for (Slot slot : assigned) {
            if (values[slot.index()] != UNSET) {
                slot.set(instance, values[slot.index()]);
            }
        }
        return instance;
    }

    /** Sets fields by dotted path: in place if none is final, otherwise on a copy. With no instance, it makes one. */
    public Object with(@Nullable Object instance, Map<String, @Nullable Object> changes) {
        @Nullable Object[] values = blank();
        Map<Slot, Map<String, @Nullable Object>> inner = new LinkedHashMap<>();
        changes.forEach((path, value) -> {
            int dot = path.indexOf('.');
            Slot slot = Objects.requireNonNull(slots.get(dot < 0 ? path : path.substring(0, dot)));
            if (dot < 0) {
                values[slot.index()] = value;
            } else {
                inner.computeIfAbsent(slot, key -> new HashMap<String, @Nullable Object>())
                        .put(path.substring(dot + 1), value);
            }
        });
        for (Map.Entry<Slot, Map<String, @Nullable Object>> embedded : inner.entrySet()) {
            Slot slot = embedded.getKey();
            Map<String, @Nullable Object> parts = embedded.getValue();
            Object current = instance == null ? null : slot.get(instance);
            boolean staysEmpty = current == null && parts.values().stream().allMatch(Objects::isNull);
            values[slot.index()] =
                    staysEmpty ? null : Objects.requireNonNull(slot.nested()).with(current, parts);
        }
        return instance == null ? make(values) : with(instance, values);
    }

    /** Sets the slots whose value is not {@link #UNSET}. */
    public Object with(Object instance, @Nullable Object[] values) {
        boolean copy = false;
        for (Slot slot : all) {
            copy |= values[slot.index()] != UNSET
                    && Modifier.isFinal(slot.field().getModifiers());
        }
        for (Slot slot : all) {
            if (copy && values[slot.index()] == UNSET) {
                values[slot.index()] = slot.get(instance);
            } else if (!copy && values[slot.index()] != UNSET) {
                slot.set(instance, values[slot.index()]);
            }
        }
        return copy ? make(values) : instance;
    }

    private Slot slot(Field field, @Nullable Shape nested) throws IllegalAccessException {
        field.setAccessible(true);
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        return new Slot(
                slots.size(),
                field,
                lookup.unreflectGetter(field).asType(MethodType.methodType(Object.class, Object.class)),
                field.getDeclaringClass().isRecord()
                        ? null
                        : lookup.unreflectSetter(field)
                                .asType(MethodType.methodType(void.class, Object.class, Object.class)),
                field.getType().isPrimitive() ? Array.get(Array.newInstance(field.getType(), 1), 0) : null,
                nested);
    }

    private Slot argument(Class<?> type, @Nullable String name) {
        Slot slot = slots.get(name);
        if (slot == null) {
            throw new InvalidMappingException(
                    "The constructor of " + type.getSimpleName() + " takes '" + name
                            + "', which is no field. Name its parameters after fields, compile with -parameters, and make a nested class static.");
        }
        return slot;
    }

    private static MethodHandle handle(InstanceCreatorMetadata<?> metadata) throws IllegalAccessException {
        Executable creator = metadata instanceof PreferredConstructor<?, ?> preferred
                ? preferred.getConstructor()
                : ((FactoryMethod<?, ?>) metadata).getFactoryMethod();
        creator.setAccessible(true);
        return creator instanceof Method method
                ? MethodHandles.lookup().unreflect(method)
                : MethodHandles.lookup().unreflectConstructor((Constructor<?>) creator);
    }

    private static RuntimeException unchecked(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException runtime ? runtime : new UndeclaredThrowableException(failure);
    }
}
