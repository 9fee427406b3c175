package dev.tendril.wire.internal.events;

import dev.tendril.wire.On;
import dev.tendril.wire.internal.Allowance;
import dev.tendril.wire.internal.Limits;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.Call;
import dev.tendril.wire.internal.core.CallableMethod;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.ComponentType;
import dev.tendril.wire.internal.core.Feature;
import dev.tendril.wire.internal.core.Invocation;
import dev.tendril.wire.internal.json.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Sends events through the browser, and runs the {@link On} methods when it reports one. */
public final class Events implements Feature {

    private static final String DISPATCH = "__dispatch";

    private final Limits limits;

    public Events(Limits limits) {
        this.limits = limits;
    }

    /** Adds an event to the effects. The address is empty, or has {@code self} or {@code to}. */
    public static void dispatch(ComponentInstance instance, String name, Object payload, Map<String, Object> address) {
        Object params = instance.type().plain(payload, "The payload of '" + name + "'");
        if (!(params instanceof Map || params instanceof List)) {
            throw instance.type()
                    .mistake(
                            "dispatches '" + name + "' with a payload that has no names.",
                            "Pass a map or a record, as in Map.of(\"id\", id).");
        }
        Map<String, Object> event = new LinkedHashMap<>(address);
        event.put("name", name);
        event.put("params", params);
        instance.addEffect("dispatches", event);
    }

    public static void dispatchTo(ComponentInstance instance, String component, String name, Object payload) {
        dispatch(
                instance,
                name,
                payload,
                Map.of("to", instance.pipeline().registry().get(component).name()));
    }

    @Override
    public void inspect(ComponentType type) {
        listenersOf(type);
    }

    @Override
    public @Nullable Invocation resolve(ComponentType type, Call call, Allowance allowance) {
        if (!call.method().equals(DISPATCH)) {
            return null;
        }
        String name = String.valueOf(Trees.child(call.params(), "0"));
        List<CallableMethod> listeners = listenersOf(type).get(name);
        if (listeners == null) {
            throw Refusal.malformed(type + " does not listen for " + Refusal.quote(name) + ".");
        }
        Object payload = Trees.child(call.params(), "1");
        List<Invocation> invocations = listeners.stream()
                .map(listener -> listener.with(arguments(listener.names(), payload), allowance))
                .toList();
        return instance -> {
            invocations.forEach(invocation -> invocation.run(instance));
            return null;
        };
    }

    @Override
    public void dehydrating(ComponentInstance instance) {
        if (instance.isMounting()) {
            listenersOf(instance.type()).keySet().forEach(name -> instance.addEffect("listeners", name));
        }
    }

    /** A listener takes what it names of an object, or the first items of a list, and ignores the rest. */
    private static List<@Nullable Object> arguments(List<String> names, @Nullable Object payload) {
        Object values =
                payload instanceof Map || payload instanceof List ? payload : Collections.singletonList(payload);
        List<@Nullable Object> arguments = new ArrayList<>();
        for (String name : names) {
            arguments.add(Trees.child(values, values instanceof Map ? name : Integer.toString(arguments.size())));
        }
        return arguments;
    }

    private Map<String, List<CallableMethod>> listenersOf(ComponentType component) {
        return component.attachment(Listeners.class, this::find).byEvent();
    }

    private Listeners find(ComponentType type) {
        Map<String, List<CallableMethod>> byEvent = new TreeMap<>();
        type.methods(On.class).forEach((method, on) -> {
            CallableMethod listener = new CallableMethod(type, method, limits);
            listener.names();
            for (String event : on.value()) {
                if (event.isBlank() || event.startsWith("echo")) {
                    throw type.mistake(
                            "listens for '" + event + "'.",
                            "Choose a name that is not blank and does not start with 'echo', which the protocol reserves.");
                }
                byEvent.computeIfAbsent(event, key -> new ArrayList<>()).add(listener);
            }
        });
        return new Listeners(byEvent);
    }

    private record Listeners(Map<String, List<CallableMethod>> byEvent) {}
}
