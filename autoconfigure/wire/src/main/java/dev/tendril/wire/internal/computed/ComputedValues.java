package dev.tendril.wire.internal.computed;

import dev.tendril.wire.Computed;
import dev.tendril.wire.internal.Suggestion;
import dev.tendril.wire.internal.core.ComponentInstance;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The results of one component's {@link Computed} methods during one request. */
public final class ComputedValues {

    private final Map<String, @Nullable Object> values = new HashMap<>();
    private final Map<String, @Nullable Object> pinned = new HashMap<>();
    private final ComponentInstance instance;

    private ComputedValues(ComponentInstance instance) {
        this.instance = instance;
    }

    public static ComputedValues of(ComponentInstance instance) {
        return instance.attachment(ComputedValues.class, () -> new ComputedValues(instance));
    }

    /** Gives a value in place of the method's, whatever is forgotten later. The test kit does this. */
    public void pin(String name, @Nullable Object value) {
        pinned.put(method(name).getName(), value);
    }

    public @Nullable Object get(String name) {
        if (pinned.containsKey(name)) {
            return pinned.get(name);
        }
        if (!values.containsKey(name)) {
            values.put(name, instance.invoke(method(name)));
        }
        return values.get(name);
    }

    public void forget(String... names) {
        if (names.length == 0) {
            values.clear();
        }
        Arrays.stream(names).forEach(name -> values.remove(method(name).getName()));
    }

    private Method method(String name) {
        Map<String, Method> methods = ComputedVariables.methodsOf(instance.type());
        Method method = methods.get(name);
        if (method == null) {
            throw instance.type()
                    .mistake("has no @Computed method '" + name + "'.", Suggestion.of(name, methods.keySet()));
        }
        return method;
    }
}
