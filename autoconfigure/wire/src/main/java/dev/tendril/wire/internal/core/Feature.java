package dev.tendril.wire.internal.core;

import dev.tendril.wire.WireException;
import dev.tendril.wire.internal.Allowance;
import dev.tendril.wire.internal.html.RootElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A bean that takes part in the life of every component. The methods are listed in the order in which they run. */
public interface Feature {

    /** At start-up: throws a {@link WireException} if the component uses this feature wrongly. */
    default void inspect(ComponentType type) {}

    /** Before a mount: markup to use instead, in which case no component is made. */
    default @Nullable String substitute(Mount mount) {
        return null;
    }

    /** Before anything of an update runs: throws if the snapshot does not allow a call. */
    default void check(Snapshot snapshot, Call call) {}

    /** Next: checks the call itself, and says how to make it if it is this feature's. */
    default @Nullable Invocation resolve(ComponentType type, Call call, Allowance allowance) {
        return null;
    }

    /** Whether the user may have the component. This runs before its own secure hook. */
    default boolean admits(ComponentInstance instance) {
        return true;
    }

    /** A placeholder to show instead of mounting now. */
    default @Nullable RootElement defersMount(ComponentInstance instance, Mount mount) {
        return null;
    }

    /** On an update, before {@link #admits}: the parameters of a mount that was put off and is to run now. */
    default @Nullable Map<String, @Nullable Object> resumesMount(ComponentInstance instance) {
        return null;
    }

    /** Just before the mount hook. */
    default void mounting(ComponentInstance instance) {}

    /** On an update, once the state is restored. */
    default void hydrated(ComponentInstance instance) {}

    /** Once the browser's changes are applied, if there are any. */
    default void updated(ComponentInstance instance, List<Change> changes) {}

    /** Before an action or listener runs. Throw to refuse it. */
    default void invoking(ComponentInstance instance, Method method, @Nullable Object[] arguments) {}

    /** Whether this feature has dealt with what a hook or action threw, so that the request goes on. */
    default boolean recovers(ComponentInstance instance, RuntimeException failure) {
        return false;
    }

    /** Before the component's own render hook. */
    default void rendering(ComponentInstance instance, Rendering view) {}

    /** After the template has run: the markup to go on with. */
    default String rendered(ComponentInstance instance, Rendering view, String html) {
        return html;
    }

    /** Last, before signing: the place to write to the memo and the effects. It also runs if rendering was skipped. */
    default void dehydrating(ComponentInstance instance) {}
}
