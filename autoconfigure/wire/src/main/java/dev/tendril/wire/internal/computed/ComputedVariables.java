package dev.tendril.wire.internal.computed;

import dev.tendril.wire.Computed;
import dev.tendril.wire.internal.core.Change;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.ComponentType;
import dev.tendril.wire.internal.core.Feature;
import dev.tendril.wire.internal.core.Rendering;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ILazyContextVariable;

/** Offers each {@link Computed} method to the template, to run when it is first read. */
public final class ComputedVariables implements Feature {

    @Override
    public void inspect(ComponentType type) {
        methodsOf(type);
    }

    /** What a hydrate hook computed may rest on state that has just changed. */
    @Override
    public void updated(ComponentInstance instance, List<Change> changes) {
        ComputedValues.of(instance).forget();
    }

    @Override
    public void rendering(ComponentInstance instance, Rendering view) {
        for (String name : methodsOf(instance.type()).keySet()) {
            ILazyContextVariable<@Nullable Object> lazy =
                    () -> ComputedValues.of(instance).get(name);
            view.put(name, lazy);
        }
    }

    static Map<String, Method> methodsOf(ComponentType component) {
        return component.attachment(Methods.class, Methods::of).byName();
    }

    private record Methods(Map<String, Method> byName) {

        static Methods of(ComponentType type) {
            Map<String, Method> byName = new HashMap<>();
            for (Method method : type.methods(Computed.class).keySet()) {
                if (method.getParameterCount() > 0 || type.state().slot(method.getName()) != null) {
                    throw type.mistake(
                            "has a @Computed method '" + method.getName()
                                    + "' with parameters, or with a property's name.",
                            "Give it no parameters and a name of its own.");
                }
                byName.put(method.getName(), method);
            }
            return new Methods(byName);
        }
    }
}
