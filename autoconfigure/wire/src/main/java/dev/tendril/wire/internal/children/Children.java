package dev.tendril.wire.internal.children;

import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.Feature;
import dev.tendril.wire.internal.core.Mount;
import dev.tendril.wire.internal.html.RootElement;
import dev.tendril.wire.internal.json.Trees;
import dev.tendril.wire.internal.scripts.Scripts;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Remembers a component's children by key. One that the page has already renders as a stub, and keeps its state. */
public final class Children implements Feature {

    private static final String MEMO = "children";
    private static final int MAX_DEPTH = 32;

    /** Has the browser refresh the children that outlast this render. */
    public static void refresh(ComponentInstance instance) {
        familyOf(instance).refresh = true;
    }

    @Override
    public @Nullable String substitute(Mount mount) {
        ComponentInstance parent = mount.parent();
        if (parent == null) {
            return null;
        }
        if (Stream.iterate(mount, Objects::nonNull, Children::outer).count() > MAX_DEPTH) {
            throw parent.type()
                    .mistake(
                            "is nested more than " + MAX_DEPTH + " deep.",
                            "End the recursion with a th:if on <wire:component>.");
        }
        Family family = familyOf(parent);
        String key = keyOf(mount);
        if (!family.keys.add(key)) {
            throw parent.type()
                    .mistake(
                            "renders two '" + mount.name() + "' children with the key " + Refusal.quote(mount.key())
                                    + ".",
                            "Give each its own, as in th:key=\"${item.id}\".");
        }
        Object known = Trees.map(parent.memo().get(MEMO)).get(key);
        if (known == null) {
            return null;
        }
        family.rendered.put(key, known);
        List<String> tagAndId = Trees.strings(known);
        return RootElement.empty(tagAndId.get(0), "").with("wire:id", tagAndId.get(1));
    }

    @Override
    public void dehydrating(ComponentInstance instance) {
        Family family = familyOf(instance);
        Map<String, @Nullable Object> before = Trees.map(instance.memo().get(MEMO));
        Map<String, @Nullable Object> after = instance.renders() ? family.rendered : before;
        instance.memo().put(MEMO, after);
        if (family.refresh) {
            List<String> kept = after.keySet().stream()
                    .filter(before::containsKey)
                    .map(key -> Trees.strings(after.get(key)).get(1))
                    .toList();
            Scripts.run(instance, "ids => ids.forEach(id => Livewire.find(id)?.$refresh())", kept);
        }
        Mount mount = instance.mount();
        ComponentInstance parent = mount == null ? null : mount.parent();
        if (mount != null && parent != null) {
            familyOf(parent)
                    .rendered
                    .put(keyOf(mount), List.of(String.valueOf(instance.memo().get("tag")), instance.id()));
        }
    }

    private static @Nullable Mount outer(Mount mount) {
        ComponentInstance parent = mount.parent();
        return parent == null ? null : parent.mount();
    }

    private static String keyOf(Mount mount) {
        return mount.name() + ":" + mount.key();
    }

    private static Family familyOf(ComponentInstance instance) {
        return instance.attachment(Family.class, Family::new);
    }

    private static final class Family {
        final Set<String> keys = new HashSet<>();
        final Map<String, @Nullable Object> rendered = new LinkedHashMap<>();
        boolean refresh;
    }
}
