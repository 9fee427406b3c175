package dev.tendril.wire.internal.actions;

import dev.tendril.wire.Action;
import dev.tendril.wire.internal.Allowance;
import dev.tendril.wire.internal.Limits;
import dev.tendril.wire.internal.core.Call;
import dev.tendril.wire.internal.core.CallableMethod;
import dev.tendril.wire.internal.core.ComponentType;
import dev.tendril.wire.internal.core.Feature;
import dev.tendril.wire.internal.core.Invocation;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Action} methods callable, and no others. */
public final class Actions implements Feature {

    private final Limits limits;

    public Actions(Limits limits) {
        this.limits = limits;
    }

    /** The names of a component's actions. */
    public Set<String> namesOf(ComponentType type) {
        return table(type).byName().keySet();
    }

    @Override
    public void inspect(ComponentType type) {
        table(type);
    }

    @Override
    public @Nullable Invocation resolve(ComponentType type, Call call, Allowance allowance) {
        CallableMethod action = table(type).byName().get(call.method());
        return action == null ? null : action.with(call.params(), allowance);
    }

    private Table table(ComponentType component) {
        return component.attachment(Table.class, type -> {
            Map<String, CallableMethod> byName = new HashMap<>();
            for (Method method : type.methods(Action.class).keySet()) {
                if (byName.put(method.getName(), new CallableMethod(type, method, limits)) != null) {
                    throw type.mistake(
                            "has two actions named '" + method.getName() + "'.",
                            "Rename one: the browser calls by name.");
                }
            }
            return new Table(byName);
        });
    }

    private record Table(Map<String, CallableMethod> byName) {}
}
