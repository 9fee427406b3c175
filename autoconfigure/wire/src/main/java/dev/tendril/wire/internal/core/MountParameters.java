package dev.tendril.wire.internal.core;

import dev.tendril.wire.WireException;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.json.Trees;
import dev.tendril.wire.internal.state.CannotTravelException;
import dev.tendril.wire.internal.state.Property;
import dev.tendril.wire.internal.state.ReadScope;
import dev.tendril.wire.internal.state.StateType;
import dev.tendril.wire.internal.state.UnreadableException;
import dev.tendril.wire.internal.state.Updater;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** Hands the mount parameters to a component's hook or its state. They come from the app, so a misfit is a mistake. */
public final class MountParameters {

    private final ComponentInstance instance;
    private final ComponentType type;
    private final Map<String, @Nullable Object> params;

    public MountParameters(ComponentInstance instance, Map<String, @Nullable Object> params) {
        this.instance = instance;
        this.type = instance.type();
        this.params = params;
    }

    void fillState() {
        params.forEach((name, value) -> {
            Property property = type.state().properties().get(name);
            if (property != null) {
                ResolvableType declared = ResolvableType.forField((Field) property.source(), type.javaType());
                property.setter().accept(instance.component(), convert(name, value, declared));
            }
        });
    }

    void call(Method hook) {
        Parameter[] parameters = hook.getParameters();
        @Nullable Object[] arguments = new Object[parameters.length];
        for (int i = 0; i < parameters.length; i++) {
            String name = CallableMethod.nameOf(type, hook, i);
            arguments[i] = name.equals("params") && parameters[i].getType() == Map.class
                    ? Collections.unmodifiableMap(params)
                    : convert(name, params.get(name), ResolvableType.forMethodParameter(hook, i, type.javaType()));
        }
        instance.invoke(hook, arguments);
    }

    /** The parameters as trees, to wait in a snapshot. */
    public Map<String, @Nullable Object> write() {
        Map<String, @Nullable Object> trees = Trees.map(null);
        params.forEach((name, value) -> {
            String what = "The mount parameter '" + name + "'";
            ResolvableType declared = declared(name);
            try {
                trees.put(
                        name,
                        declared == null
                                ? type.plain(value, what)
                                : type.types().of(declared).encode(convert(name, value, declared), 0));
            } catch (CannotTravelException ex) {
                throw ex.in(what + " of the lazy component '" + type.name() + "'");
            }
        });
        return trees;
    }

    /** The values of parameters that are such trees. One that nothing declares stays a tree. */
    public Map<String, @Nullable Object> read() {
        Map<String, @Nullable Object> values = Trees.map(null);
        params.forEach((name, tree) -> {
            ResolvableType declared = declared(name);
            StateType target = declared == null ? null : type.types().of(declared);
            try {
                values.put(name, target == null ? tree : target.decode(tree, new ReadScope(target, tree)));
            } catch (UnreadableException ex) {
                throw Refusal.expired(type + " has changed since this page was made.");
            }
        });
        return values;
    }

    /** The type of the hook's parameter of this name or, with no hook, of the property. */
    private @Nullable ResolvableType declared(String name) {
        Method hook = type.mountHook();
        for (int i = 0; hook != null && i < hook.getParameterCount(); i++) {
            if (CallableMethod.nameOf(type, hook, i).equals(name)) {
                return ResolvableType.forMethodParameter(hook, i, type.javaType());
            }
        }
        Property property = hook == null ? type.state().properties().get(name) : null;
        return property == null ? null : ResolvableType.forField((Field) property.source(), type.javaType());
    }

    private @Nullable Object convert(String name, @Nullable Object value, ResolvableType declared) {
        if (ClassUtils.isAssignableValue(declared.toClass(), value) && itemsFit(value, declared)) {
            return value;
        }
        String problem = "needs " + declared + " for the mount parameter '" + name + "', but got ";
        if (value == null) {
            throw type.mistake(problem + "none.", "Pass it, or declare a type that can be null.");
        }
        try {
            StateType target = type.types().of(declared);
            Updater updater = new Updater(type.toString(), instance.pipeline().limits());
            Object tree = updater.convert(target, type.types().plain(value));
            if (updater.rejections().isEmpty()) {
                return target.decode(tree, new ReadScope(target, tree));
            }
        } catch (CannotTravelException | UnreadableException | Refusal unfit) {
            throw misfit(problem, value, unfit);
        }
        throw misfit(problem, value, null);
    }

    /** Expressions make lists of Integer where the component may declare Long. */
    private static boolean itemsFit(@Nullable Object value, ResolvableType declared) {
        Class<?> item = declared.asCollection().getGeneric(0).toClass();
        return !(value instanceof Collection<?> items)
                || items.stream().allMatch(each -> each == null || item.isInstance(each));
    }

    private WireException misfit(String problem, Object value, @Nullable RuntimeException cause) {
        WireException mistake = type.mistake(
                problem + "a " + value.getClass().getSimpleName() + " that does not convert to it.",
                "Pass a value of that type, as in th:name=\"${value}\".");
        mistake.initCause(cause);
        return mistake;
    }
}
