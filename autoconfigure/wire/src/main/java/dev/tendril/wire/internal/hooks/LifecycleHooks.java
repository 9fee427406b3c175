package dev.tendril.wire.internal.hooks;

import dev.tendril.wire.OnHydrate;
import dev.tendril.wire.OnUpdate;
import dev.tendril.wire.PropertyChange;
import dev.tendril.wire.internal.core.Change;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.ComponentState;
import dev.tendril.wire.internal.core.ComponentType;
import dev.tendril.wire.internal.core.Feature;
import dev.tendril.wire.internal.json.Trees;
import dev.tendril.wire.internal.state.StateType;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Runs the {@link OnHydrate} and {@link OnUpdate} methods: those for a property, then those for the whole component. */
public final class LifecycleHooks implements Feature {

    @Override
    public void inspect(ComponentType type) {
        hooksOf(type);
    }

    @Override
    public void hydrated(ComponentInstance instance) {
        for (Hook hook : hooksOf(instance.type()).hydrate()) {
            hook.run(
                    instance,
                    position -> instance.type().property(hook.path()).getter().apply(instance.component()));
        }
    }

    @Override
    public void updated(ComponentInstance instance, List<Change> changes) {
        ComponentState state = instance.state();
        Change first = changes.get(0);
        for (Hook hook : hooksOf(instance.type()).update()) {
            if (hook.path().isEmpty()) {
                hook.run(
                        instance,
                        position -> changes.stream()
                                .map(change -> new PropertyChange(
                                        change.path(),
                                        state.valueAt(change.after(), change.keys()),
                                        state.valueAt(change.before(), change.keys())))
                                .toList());
            } else if (changes.stream().anyMatch(hook::concerns)) {
                // The first argument is the live value, so that the hook can adjust it.
                hook.run(
                        instance,
                        position -> position == 0 && hook.keys().size() == 1
                                ? instance.type().property(hook.path()).getter().apply(instance.component())
                                : state.valueAt(position == 0 ? first.after() : first.before(), hook.keys()));
            }
        }
    }

    private static Hooks hooksOf(ComponentType component) {
        return component.attachment(
                Hooks.class,
                type -> new Hooks(
                        find(type, OnHydrate.class, OnHydrate::value), find(type, OnUpdate.class, OnUpdate::value)));
    }

    private static <A extends Annotation> List<Hook> find(ComponentType type, Class<A> kind, Function<A, String> path) {
        List<Hook> hooks = new ArrayList<>();
        type.methods(kind).forEach((method, annotation) -> hooks.add(new Hook(method, path.apply(annotation))));
        hooks.forEach(hook -> hook.check(type, kind == OnUpdate.class));
        hooks.sort(Comparator.comparing(hook -> hook.path().isEmpty()));
        return hooks;
    }

    private record Hooks(List<Hook> hydrate, List<Hook> update) {}

    private record Hook(Method method, String path) {

        List<String> keys() {
            return List.of(path.split("\\.", -1));
        }

        boolean concerns(Change change) {
            return Trees.within(change.path(), path)
                    || (Trees.within(path, change.path())
                            && !Trees.identical(Trees.get(change.before(), keys()), Trees.get(change.after(), keys())));
        }

        void run(ComponentInstance instance, IntFunction<@Nullable Object> argument) {
            @Nullable Object[] arguments = new Object[method.getParameterCount()];
            for (int i = 0; i < arguments.length; i++) {
                Class<?> declared = method.getParameterTypes()[i];
                Object value = argument.apply(i);
                // Beneath a parent that is null, a primitive has its zero.
                arguments[i] =
                        value == null && declared.isPrimitive() ? Array.get(Array.newInstance(declared, 1), 0) : value;
            }
            instance.pipeline().attempt(instance, () -> instance.invoke(method, arguments));
        }

        void check(ComponentType type, boolean update) {
            List<Class<?>> offered;
            if (path.isEmpty()) {
                offered = update ? List.of(List.class) : List.of();
            } else {
                offered = Collections.nCopies(
                        update ? 2 : 1,
                        update ? typeAtPath(type) : type.property(path).type().javaType());
            }
            Class<?>[] declared = method.getParameterTypes();
            if (declared.length > offered.size()
                    || IntStream.range(0, declared.length)
                            .anyMatch(i -> !ClassUtils.isAssignable(declared[i], offered.get(i)))) {
                throw type.mistake(
                        "has a hook '" + method.getName() + "' with parameters that do not fit.",
                        "Declare at most "
                                + offered.stream().map(Class::getSimpleName).toList() + ".");
            }
        }

        private Class<?> typeAtPath(ComponentType type) {
            StateType at = type.property(keys().get(0)).type();
            for (String key : keys().subList(1, keys().size())) {
                StateType.Slot slot = at.slot(key);
                if (slot == null) {
                    throw type.mistake(
                            "has no property '" + path + "'.",
                            "Correct the path in @OnUpdate on '" + method.getName() + "'.");
                }
                at = slot.type();
            }
            return at.javaType();
        }
    }
}
