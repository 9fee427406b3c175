package dev.tendril.wire.internal.scripts;

import dev.tendril.wire.internal.assets.PageNeeds;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.Exchange;
import dev.tendril.wire.internal.core.Feature;
import dev.tendril.wire.internal.core.Rendering;
import dev.tendril.wire.internal.html.Tags;
import dev.tendril.wire.internal.json.Trees;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.DigestUtils;

/** Takes the {@code <wire:script>} and {@code <wire:assets>} blocks out of the markup, and sends each once. */
public final class Scripts implements Feature {

    /** The attribute in which the dialect notes a block's place in its template. */
    public static final String PLACE = "data-place";

    private static final String SCRIPT = "wire:script";
    private static final String ASSETS = "wire:assets";

    /** Has the browser evaluate code and, if that gives a function, call it with the arguments. */
    public static void run(ComponentInstance instance, String code, @Nullable Object... arguments) {
        Object params = Objects.requireNonNull(instance.type().plain(arguments, "An argument of js()"));
        instance.addEffect("xjs", Map.of("expression", code, "params", params));
    }

    @Override
    public String rendered(ComponentInstance instance, Rendering view, String html) {
        if (!html.contains("<wire:")) {
            return html;
        }
        StringBuilder rest = new StringBuilder();
        int copied = 0;
        Tags tags = new Tags(html);
        while (tags.next()) {
            boolean script = tags.is(SCRIPT);
            String place = script || tags.is(ASSETS) ? tags.attributes().get(PLACE) : null;
            if (place == null) {
                continue;
            }
            rest.append(html, copied, tags.start());
            int from = tags.end();
            if (!tags.close()) {
                throw instance.type().mistake("does not close a <wire:script> or <wire:assets>.", "Add the end tag.");
            }
            copied = tags.end();
            String content = html.substring(from, tags.start()).strip();
            if (script) {
                addScript(instance, place, content);
            } else {
                addAssets(instance, content);
            }
        }
        return rest.append(html, copied, html.length()).toString();
    }

    private static void addScript(ComponentInstance instance, String key, String content) {
        if (!content.regionMatches(true, 0, "<script", 0, "<script".length())) {
            throw instance.type()
                    .mistake(
                            "has a <wire:script> that does not start with a <script>.",
                            "Put the code in one <script> inside it.");
        }
        if (isNew(instance, "scripts", key)) {
            Map<String, @Nullable Object> scripts = Trees.map(instance.effects().get("scripts"));
            scripts.put(key, content);
            instance.effects().put("scripts", scripts);
        }
    }

    /** The key comes from the content, so that components which need the same library load it once. */
    private static void addAssets(ComponentInstance instance, String content) {
        String key = DigestUtils.md5DigestAsHex(content.getBytes(StandardCharsets.UTF_8));
        if (!isNew(instance, "assets", key)) {
            return;
        }
        Exchange.Reply reply = instance.exchange().reply();
        if (reply == null) {
            PageNeeds.of(instance.exchange()).addAssets(key, content);
        } else {
            Trees.map(reply.members().computeIfAbsent("assets", name -> Trees.map(null)))
                    .put(key, content);
        }
    }

    private static boolean isNew(ComponentInstance instance, String kind, String key) {
        List<@Nullable Object> sent = Trees.list(instance.memo().get(kind));
        instance.memo().put(kind, sent);
        return !sent.contains(key) && sent.add(key);
    }
}
