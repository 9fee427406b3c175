package dev.tendril.wire.internal.querystring;

import dev.tendril.wire.QueryString;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.ComponentType;
import dev.tendril.wire.internal.core.Feature;
import dev.tendril.wire.internal.json.Trees;
import dev.tendril.wire.internal.state.ObjectType;
import dev.tendril.wire.internal.state.Property;
import dev.tendril.wire.internal.state.StateType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Seeds the {@link QueryString} properties on first load, and asks the browser to mirror them from then on. */
public final class QueryBindings implements Feature {

    @Override
    public void inspect(ComponentType type) {
        bindingsOf(type);
    }

    @Override
    public void mounting(ComponentInstance instance) {
        Map<String, QueryString> bindings = bindingsOf(instance.type());
        if (bindings.isEmpty()) {
            return;
        }
        PageQuery query = PageQuery.of(instance.exchange());
        Seeding seeding = instance.attachment(Seeding.class, Seeding::new);
        seeding.done = true;
        bindings.forEach((property, binding) -> {
            StateType type = instance.type().property(property).type();
            Object input = query.valueOf(parameter(property, binding), type);
            Object initial = instance.state().tree(property);
            // A link is often old or mistyped. What does not fit is ignored, and the page still opens.
            if (input != null && instance.state().offer(property, over(initial, input, type))) {
                seeding.initial.put(property, initial);
            }
        });
    }

    @Override
    public void dehydrating(ComponentInstance instance) {
        Seeding seeding = instance.attachment(Seeding.class, Seeding::new);
        if (!seeding.done) {
            return;
        }
        Map<String, Object> url = new LinkedHashMap<>();
        bindingsOf(instance.type()).forEach((property, binding) -> {
            Map<String, @Nullable Object> effect = new LinkedHashMap<>();
            effect.put("as", parameter(property, binding));
            effect.put("use", binding.history() ? "push" : "replace");
            effect.put("alwaysShow", binding.always());
            effect.put(
                    "except",
                    seeding.initial.getOrDefault(property, instance.state().tree(property)));
            url.put(property, effect);
        });
        instance.effects().put("url", url);
    }

    /** A record or bean keeps the members that the link does not name. A list or map is in the link whole. */
    private static @Nullable Object over(@Nullable Object initial, @Nullable Object input, StateType type) {
        if (!(type instanceof ObjectType && initial instanceof Map && input instanceof Map)) {
            return input;
        }
        Map<String, @Nullable Object> merged = new LinkedHashMap<>(Trees.map(initial));
        Trees.forEachChild(input, (name, given) -> {
            StateType.Slot slot = type.slot(name);
            merged.put(name, slot == null ? given : over(merged.get(name), given, slot.type()));
        });
        return merged;
    }

    private static String parameter(String property, QueryString binding) {
        return binding.value().isEmpty() ? property : binding.value();
    }

    private static Map<String, QueryString> bindingsOf(ComponentType component) {
        return component.attachment(Bindings.class, Bindings::of).byProperty();
    }

    private record Bindings(Map<String, QueryString> byProperty) {

        static Bindings of(ComponentType type) {
            Map<String, QueryString> byProperty = new LinkedHashMap<>();
            for (Property property : type.state().properties().values()) {
                QueryString binding = property.source().getAnnotation(QueryString.class);
                if (binding != null && property.slot().locked()) {
                    throw type.mistake(
                            "binds '" + property.name() + "' to the query string, but the browser may not change it.",
                            "Remove @QueryString or @Locked. For an entity, bind its key instead.");
                }
                if (binding != null) {
                    byProperty.put(property.name(), binding);
                }
            }
            return new Bindings(byProperty);
        }
    }

    private static final class Seeding {
        /** What the seeded properties held before. */
        final Map<String, @Nullable Object> initial = new HashMap<>();

        boolean done;
    }
}
