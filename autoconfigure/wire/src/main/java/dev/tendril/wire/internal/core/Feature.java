package dev.tendril.wire.internal.core;

import dev.tendril.wire.WireException;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A bean that takes part in the life of every component. The methods are listed in the order in which they run. */
public interface Feature {

    /** At start-up: throws a {@link WireException} if the component uses this feature wrongly. */
    default void inspect(ComponentType type) {}

    /** Before a mount: markup to use instead, in which case no component is made. */
    default @Nullable String substitute(Mount mount) {
        return null;
    }

    /** Before anything of an update runs: checks a call, and says how to make it if it is this feature's. */
    default @Nullable Invocation resolve(ComponentType type, Call call) {
        return null;
    }

    /** Whether the user may have the component. This runs before its own secure hook. */
    default boolean admits(ComponentInstance instance) {
        return true;
    }

    /** Whether to skip the mount hook for now. The feature then calls {@link Pipeline#runMount} in a later update. */
    default boolean defersMount(ComponentInstance instance, Mount mount) {
        return false;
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
