package dev.tendril.wire.internal.core;

import dev.tendril.wire.internal.html.RootElement;

/** Runs templates. */
public interface Renderer {

    /** The name of a component's own template. */
    String templateOf(ComponentType type);

    String render(ComponentInstance instance, Rendering view);

    /** What a refused user sees. It has none of the component's state. */
    String renderRefusal(ComponentInstance instance);

    /** What stands in for a lazy component. */
    RootElement renderPlaceholder(ComponentInstance instance);
}
