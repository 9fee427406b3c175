package dev.tendril.wire.internal.core;

import dev.tendril.wire.WireComponent;
import dev.tendril.wire.internal.json.Trees;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One component during one request. */
public final class ComponentInstance {

    private final Map<String, @Nullable Object> effects = new LinkedHashMap<>();
    private final Map<Class<?>, Object> attachments = new HashMap<>();
    private final Pipeline pipeline;
    private final ComponentType type;
    private final Exchange exchange;
    private final Map<String, @Nullable Object> memo;
    private final @Nullable Mount mount;
    private final ComponentObject object;
    private final ComponentState state;
    private boolean renders = true;
    private boolean mounting;

    ComponentInstance(
            Pipeline pipeline,
            ComponentType type,
            Exchange exchange,
            Map<String, @Nullable Object> memo,
            @Nullable Mount mount) {
        this.pipeline = pipeline;
        this.type = type;
        this.exchange = exchange;
        this.memo = memo;
        this.mount = mount;
        this.mounting = mount != null;
        this.object = ComponentObject.of(type);
        this.state = new ComponentState(type, object.target(), pipeline.limits());
        object.attach(this);
    }

    public String id() {
        return String.valueOf(memo.get("id"));
    }

    public Pipeline pipeline() {
        return pipeline;
    }

    public ComponentType type() {
        return type;
    }

    public Exchange exchange() {
        return exchange;
    }

    /** The object with the state in it, behind any proxy. */
    public WireComponent component() {
        return object.target();
    }

    public ComponentState state() {
        return state;
    }

    /** How the component was asked for, on its first load. */
    public @Nullable Mount mount() {
        return mount;
    }

    /** Whether the mount hook belongs to this request. For a lazy component that is not the first. */
    public boolean isMounting() {
        return mounting;
    }

    void setMounting(boolean mounting) {
        this.mounting = mounting;
    }

    /** The memo of the last snapshot, which with its changes becomes that of the next. */
    public Map<String, @Nullable Object> memo() {
        return memo;
    }

    public Map<String, @Nullable Object> effects() {
        return effects;
    }

    /** Appends to an effect that is a list. */
    public void addEffect(String name, Object item) {
        List<@Nullable Object> items = Trees.list(effects.get(name));
        Exchange.Reply reply = exchange.reply();
        if (reply != null) {
            reply.body().expect(item);
        }
        items.add(item);
        effects.put(name, items);
    }

    /** What a feature keeps for this component during this request. */
    public <T> T attachment(Class<T> kind, Supplier<T> create) {
        return kind.cast(attachments.computeIfAbsent(kind, key -> create.get()));
    }

    public @Nullable Object invoke(Method method, @Nullable Object... arguments) {
        return object.invoke(method, arguments);
    }

    public void skipRender() {
        renders = false;
    }

    public boolean renders() {
        return renders;
    }

    ComponentObject object() {
        return object;
    }
}
