package dev.tendril.wire.internal.lazy;

import dev.tendril.wire.internal.Allowance;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.Call;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.ComponentType;
import dev.tendril.wire.internal.core.Feature;
import dev.tendril.wire.internal.core.Invocation;
import dev.tendril.wire.internal.core.Mount;
import dev.tendril.wire.internal.core.MountParameters;
import dev.tendril.wire.internal.core.Snapshot;
import dev.tendril.wire.internal.html.RootElement;
import dev.tendril.wire.internal.json.Trees;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Puts off the mount of a component that has the parameter {@code lazy}. Its parameters wait in the memo, under the
 * snapshot's signature. Whichever request comes first mounts it, so no action can run on a component that has not been.
 */
public final class LazyLoading implements Feature {

    private static final String LOAD = "__lazyLoad";
    private static final String LOADED = "lazyLoaded";
    private static final String PARAMS = "lazyParams";

    @Override
    public void check(Snapshot snapshot, Call call) {
        if (call.method().equals(LOAD)
                && !(snapshot.memo().containsKey(LOADED) && call.params().equals(List.of(snapshot.text("id"))))) {
            throw Refusal.malformed("That is not the token of a lazy component.");
        }
    }

    @Override
    public @Nullable Invocation resolve(ComponentType type, Call call, Allowance allowance) {
        return call.method().equals(LOAD) ? instance -> null : null;
    }

    @Override
    public @Nullable RootElement defersMount(ComponentInstance instance, Mount mount) {
        String when = option(instance, mount.params().remove("lazy"), "lazy", "false", "true", "visible", "on-load");
        String bundled = option(instance, mount.params().remove("lazyBundled"), "lazy-bundled", "false", "true");
        if (when.equals("false")) {
            return null;
        }
        instance.memo().put(LOADED, false);
        instance.memo().put("lazyIsolated", bundled.equals("false"));
        instance.memo().put(PARAMS, new MountParameters(instance, mount.params()).write());
        return instance.pipeline()
                .renderer()
                .renderPlaceholder(instance)
                .plus(when.equals("on-load") ? "x-init" : "x-intersect", "$wire." + LOAD + "('" + instance.id() + "')");
    }

    @Override
    public @Nullable Map<String, @Nullable Object> resumesMount(ComponentInstance instance) {
        Object waiting = instance.memo().get(PARAMS);
        return waiting == null ? null : new MountParameters(instance, Trees.map(waiting)).read();
    }

    @Override
    public void mounting(ComponentInstance instance) {
        if (instance.memo().remove(PARAMS) != null) {
            instance.memo().put(LOADED, true);
        }
    }

    /** An attribute with an empty value is true. */
    private static String option(ComponentInstance instance, @Nullable Object given, String name, String... allowed) {
        String value = "".equals(given) ? "true" : Objects.toString(given, "false");
        if (!List.of(allowed).contains(value)) {
            throw instance.type()
                    .mistake(
                            "is mounted with " + name + "=" + Refusal.quote(value) + ".",
                            "Use one of " + String.join(", ", allowed) + ".");
        }
        return value;
    }
}
