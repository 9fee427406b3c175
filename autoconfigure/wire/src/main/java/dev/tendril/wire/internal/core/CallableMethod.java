package dev.tendril.wire.internal.core;

import dev.tendril.wire.internal.Allowance;
import dev.tendril.wire.internal.Limits;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.state.CannotTravelException;
import dev.tendril.wire.internal.state.ReadScope;
import dev.tendril.wire.internal.state.StateType;
import dev.tendril.wire.internal.state.UnreadableException;
import dev.tendril.wire.internal.state.Updater;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** A method that the browser may cause to run, with its arguments converted to the declared types. */
public final class CallableMethod {

    private final ComponentType owner;
    private final Method method;
    private final Limits limits;
    /** Null stands for a parameter that takes the JSON as it is: an Object, or a list or map of those. */
    private final List<@Nullable StateType> types = new ArrayList<>();

    public CallableMethod(ComponentType owner, Method method, Limits limits) {
        this.owner = owner;
        this.method = method;
        this.limits = limits;
        for (int i = 0; i < method.getParameterCount(); i++) {
            ResolvableType declared = ResolvableType.forMethodParameter(method, i, owner.javaType());
            try {
                types.add(isUntyped(declared) ? null : owner.types().of(declared));
            } catch (CannotTravelException ex) {
                throw ex.in(
                        "Parameter " + (i + 1) + " of '" + method.getName() + "' in component '" + owner.name() + "'");
            }
        }
    }

    /** The names of the parameters. */
    public List<String> names() {
        return IntStream.range(0, types.size())
                .mapToObj(i -> nameOf(owner, method, i))
                .toList();
    }

    /** Checks arguments by position. Those left out are null. */
    public Invocation with(List<@Nullable Object> arguments, Allowance allowance) {
        String subject = "Method '" + method.getName() + "' of component '" + owner.name() + "'";
        if (arguments.size() > types.size()) {
            throw Refusal.malformed(subject + " takes " + types.size() + " arguments, not " + arguments.size() + ".");
        }
        List<@Nullable Object> trees = new ArrayList<>();
        for (int i = 0; i < types.size(); i++) {
            trees.add(check(
                    subject + " (argument " + (i + 1) + ")",
                    i,
                    i < arguments.size() ? arguments.get(i) : null,
                    allowance));
        }
        return instance -> {
            @Nullable Object[] values = new Object[trees.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = decode(subject, types.get(i), trees.get(i));
            }
            instance.pipeline().features().forEach(feature -> feature.invoking(instance, method, values));
            return instance.invoke(method, values);
        };
    }

    static String nameOf(ComponentType owner, Method method, int index) {
        Parameter parameter = method.getParameters()[index];
        if (!parameter.isNamePresent()) {
            throw owner.mistake(
                    "has no names for the parameters of '" + method.getName() + "'.",
                    "Compile it with -parameters, as Spring Boot's build plugins do.");
        }
        return parameter.getName();
    }

    private @Nullable Object check(String subject, int index, @Nullable Object input, Allowance allowance) {
        StateType type = types.get(index);
        if (type == null) {
            if (!ClassUtils.isAssignableValue(method.getParameterTypes()[index], input)) {
                throw Refusal.malformed(
                        subject + " must be a " + method.getParameterTypes()[index].getSimpleName() + ".");
            }
            return input;
        }
        Updater updater = new Updater(subject, limits).spending(allowance);
        Object tree = updater.convert(type, input);
        if (!updater.rejections().isEmpty()) {
            throw Refusal.malformed(subject + " " + updater.rejections().get(0).message() + ".");
        }
        return tree;
    }

    private static @Nullable Object decode(String subject, @Nullable StateType type, @Nullable Object tree) {
        try {
            return type == null ? tree : type.decode(tree, new ReadScope(type, tree));
        } catch (UnreadableException ex) {
            throw Refusal.malformed(subject + " got an argument that is not valid.");
        }
    }

    private static boolean isUntyped(ResolvableType type) {
        Class<?> raw = type.toClass();
        return raw == Object.class
                || (raw == List.class && type.getGeneric(0).toClass() == Object.class)
                || (raw == Map.class
                        && type.getGeneric(0).toClass() == String.class
                        && type.getGeneric(1).toClass() == Object.class);
    }
}
