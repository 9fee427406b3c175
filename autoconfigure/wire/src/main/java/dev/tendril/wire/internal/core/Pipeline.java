package dev.tendril.wire.internal.core;

import dev.tendril.wire.WireRefusedEvent;
import dev.tendril.wire.internal.Allowance;
import dev.tendril.wire.internal.Limits;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.html.RootElement;
import dev.tendril.wire.internal.json.JsonWriter;
import dev.tendril.wire.internal.json.Trees;
import dev.tendril.wire.internal.state.Rejection;
import dev.tendril.wire.internal.state.Updater;
import java.lang.reflect.Method;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;

/** Takes a component through a first load or an update, and lets each {@link Feature} join in. */
public final class Pipeline {

    private static final int ID_BYTES = 15;
    /** Room for what a request holds besides the snapshot. */
    private static final int REQUEST_OVERHEAD = 512;

    private final SecureRandom random = new SecureRandom();
    private final ComponentRegistry registry;
    private final List<Feature> features;
    private final SnapshotSigner signer;
    private final Renderer renderer;
    private final Limits limits;
    private final ApplicationEventPublisher events;

    public Pipeline(
            ComponentRegistry registry,
            List<Feature> features,
            SnapshotSigner signer,
            Renderer renderer,
            Limits limits,
            ApplicationEventPublisher events) {
        this.registry = registry;
        this.features = List.copyOf(features);
        this.signer = signer;
        this.renderer = renderer;
        this.limits = limits;
        this.events = events;
        registry.all().forEach(type -> features.forEach(feature -> feature.inspect(type)));
    }

    /** Renders a component for the first time. */
    public Mounted mount(Mount mount, Exchange exchange) {
        ComponentType type = registry.get(mount.name());
        for (Feature feature : features) {
            String substitute = feature.substitute(mount);
            if (substitute != null) {
                return new Mounted(substitute, false, Map.of());
            }
        }
        Map<String, @Nullable Object> memo = Trees.map(null);
        memo.put("id", newId());
        memo.put("name", type.name());
        ComponentInstance instance = new ComponentInstance(this, type, exchange, memo, mount);
        if (type.mountHook() == null) {
            new MountParameters(instance, mount.params()).fillState();
        }
        if (!admits(instance, Collections.unmodifiableMap(mount.params()))) {
            return new Mounted(renderer.renderRefusal(instance), true, Map.of());
        }
        RootElement root = placeholderOf(instance, mount);
        instance.setMounting(root == null);
        if (root == null) {
            runMount(instance, mount.params());
            root = Objects.requireNonNullElseGet(render(instance), () -> RootElement.empty("div", ""));
        }
        memo.put("tag", root.tag());
        String snapshot = dehydrate(instance);
        if (isTooLarge(snapshot)) {
            throw type.mistake(
                    "has more state than an update may carry (" + limits.requestBytes() + " bytes).",
                    "Load large data in a @Computed method, or raise tendril.wire.max-request-size.");
        }
        String effects = JsonWriter.write(instance.effects());
        return new Mounted(
                root.with("wire:id", instance.id(), "wire:snapshot", snapshot, "wire:effects", effects),
                false,
                instance.effects());
    }

    private void runMount(ComponentInstance instance, Map<String, @Nullable Object> params) {
        features.forEach(feature -> feature.mounting(instance));
        Method hook = instance.type().mountHook();
        if (hook != null) {
            attempt(instance, () -> new MountParameters(instance, params).call(hook));
        }
    }

    /** Verifies an entry and checks all that it asks for, so that a request is refused before any of it runs. */
    public Update check(String signed, Map<String, @Nullable Object> updates, List<Call> calls, Allowance allowance) {
        Snapshot snapshot = signer.verify(signed);
        ComponentType type = registry.find(snapshot.text("name"));
        if (type == null) {
            throw Refusal.expired("This page has a component that no longer exists.");
        }
        calls.forEach(call -> features.forEach(feature -> feature.check(snapshot, call)));
        List<Rejection> rejections = ComponentState.withdrawRejections(snapshot);
        Map<String, @Nullable Object> changed = new Updater(type.toString(), limits)
                .spending(allowance)
                .update(type.state(), updates, snapshot.data()::get, type::trims);
        if (!changed.isEmpty()) {
            snapshot.data().forEach((name, tree) -> {
                if (!changed.containsKey(name)) {
                    changed.put(name, tree);
                }
            });
            checkState(type, Trees.weight(changed) > limits.requestBytes());
        }
        return new Update(
                type,
                snapshot,
                rejections,
                updates,
                calls.stream().map(call -> resolve(type, call, allowance)).toList());
    }

    /** Carries out an update, and adds its entry to the response. */
    public void update(Update update, Exchange exchange, ReplyBody reply) {
        ComponentInstance instance = new ComponentInstance(
                this, update.type(), exchange, update.snapshot().memo(), null);
        instance.state().restore(update.snapshot(), update.rejections());
        Map<String, @Nullable Object> params = waitingParams(instance);
        instance.setMounting(params != null);
        if (!admits(instance, Collections.unmodifiableMap(Trees.map(params)))) {
            reply.add(refused(instance, update));
            return;
        }
        if (params == null) {
            features.forEach(feature -> feature.hydrated(instance));
        } else {
            runMount(instance, params);
        }
        applyUpdates(instance, update.updates());
        List<@Nullable Object> returns = Trees.list(null);
        for (Invocation call : update.calls()) {
            int index = returns.size();
            returns.add(null);
            attempt(instance, () -> returns.set(index, update.type().plain(call.run(instance), "A return value")));
            reply.expect(returns.get(index));
        }
        instance.effects().put("returns", returns);
        if (params == null && update.isQuiet()) {
            instance.skipRender();
        }
        // Markup is many times the size of the state behind it.
        checkState(update.type(), instance.state().weight() > limits.requestBytes());
        RootElement root = render(instance);
        if (root != null) {
            String before = update.snapshot().text("tag");
            if (!root.tag().equals(before)) {
                throw update.type()
                        .mistake(
                                "changed its root element from <" + before + "> to <" + root.tag() + ">.",
                                params == null
                                        ? "Keep one root element, and put the alternatives inside it."
                                        : "Give its placeholder the same root element as its template.");
            }
            instance.effects().put("html", root.with("wire:id", instance.id()));
        }
        String snapshot = dehydrate(instance);
        checkState(update.type(), isTooLarge(snapshot));
        reply.add(Map.of("snapshot", snapshot, "effects", instance.effects()));
    }

    private void checkState(ComponentType type, boolean tooLarge) {
        if (tooLarge) {
            throw Refusal.tooLarge(
                    "The state of '" + type.name() + "'", limits.requestBytes() + " bytes", "request-size");
        }
    }

    /** Sets properties by dotted path as the browser may, and runs the hooks for that. */
    public void applyUpdates(ComponentInstance instance, Map<String, @Nullable Object> updates) {
        List<Change> changes = updates.isEmpty() ? List.of() : instance.state().update(updates);
        if (!changes.isEmpty()) {
            features.forEach(feature -> feature.updated(instance, changes));
        }
    }

    /** Runs the app's code. A failure that a feature recovers from, as with validation, ends only that code. */
    public void attempt(ComponentInstance instance, Runnable code) {
        try {
            code.run();
        } catch (RuntimeException failure) {
            if (features.stream().noneMatch(feature -> feature.recovers(instance, failure))) {
                throw failure;
            }
        }
        instance.state().followRows();
    }

    /** Announces that the user was refused a component, or one of its actions. */
    public void publishRefusal(ComponentInstance instance, @Nullable String action) {
        events.publishEvent(new WireRefusedEvent(
                instance.type().name(),
                action,
                instance.isMounting(),
                instance.exchange().request()));
    }

    public <F extends Feature> F feature(Class<F> type) {
        return features.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }

    public List<Feature> features() {
        return features;
    }

    public ComponentRegistry registry() {
        return registry;
    }

    public Limits limits() {
        return limits;
    }

    public Renderer renderer() {
        return renderer;
    }

    private @Nullable RootElement placeholderOf(ComponentInstance instance, Mount mount) {
        return features.stream()
                .map(feature -> feature.defersMount(instance, mount))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private @Nullable Map<String, @Nullable Object> waitingParams(ComponentInstance instance) {
        return features.stream()
                .map(feature -> feature.resumesMount(instance))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private Invocation resolve(ComponentType type, Call call, Allowance allowance) {
        for (Feature feature : features) {
            Invocation invocation = feature.resolve(type, call, allowance);
            if (invocation != null) {
                return invocation;
            }
        }
        throw Refusal.malformed(type + " has no action " + Refusal.quote(call.method()) + ".");
    }

    private boolean admits(ComponentInstance instance, Map<String, @Nullable Object> params) {
        boolean admitted = features.stream().allMatch(feature -> feature.admits(instance))
                && instance.object().onSecure(params);
        if (!admitted) {
            publishRefusal(instance, null);
        }
        return admitted;
    }

    /** The state stays as it was, and the children are gone with the markup. */
    private Map<String, Object> refused(ComponentInstance instance, Update update) {
        instance.memo().put("children", Map.of());
        instance.memo().put("errors", Map.of());
        instance.memo().remove("rejected");
        RootElement root = RootElement.empty(update.snapshot().text("tag"), renderer.renderRefusal(instance));
        Map<String, @Nullable Object> effects = instance.effects();
        effects.put("html", root.with("wire:id", instance.id()));
        effects.put("returns", Collections.nCopies(update.calls().size(), null));
        return Map.of("snapshot", signer.sign(update.snapshot()), "effects", effects);
    }

    private @Nullable RootElement render(ComponentInstance instance) {
        if (!instance.renders()) {
            return null;
        }
        Rendering view = new Rendering(renderer.templateOf(instance.type()));
        features.forEach(feature -> feature.rendering(instance, view));
        instance.object().onRender(view);
        if (!instance.renders()) {
            return null;
        }
        instance.state().settle();
        instance.type()
                .state()
                .properties()
                .forEach((name, property) ->
                        view.variables().putIfAbsent(name, property.getter().apply(instance.component())));
        String html = renderer.render(instance, view);
        for (Feature feature : features) {
            html = feature.rendered(instance, view, html);
        }
        return RootElement.of(html, instance.type()::mistake);
    }

    private String dehydrate(ComponentInstance instance) {
        features.forEach(feature -> feature.dehydrating(instance));
        return signer.sign(new Snapshot(instance.state().write(instance.memo()), instance.memo()));
    }

    private boolean isTooLarge(String snapshot) {
        return snapshot.length() > limits.requestBytes() / 2 - REQUEST_OVERHEAD
                && JsonWriter.write(snapshot).length() > limits.requestBytes() - REQUEST_OVERHEAD;
    }

    private String newId() {
        byte[] bytes = new byte[ID_BYTES];
        random.nextBytes(bytes);
        return Base64.getUrlEncoder().encodeToString(bytes);
    }

    /**
     * The outcome of a mount.
     *
     * @param refused whether the markup is the refusal fragment
     */
    public record Mounted(String html, boolean refused, Map<String, ? extends @Nullable Object> effects) {}
}
