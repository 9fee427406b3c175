package dev.tendril.wire;

import org.jspecify.annotations.Nullable;

/** What a component is about to render. */
public interface WireView {

    /** Renders this template, or {@code template :: fragment}, instead of the component's own. */
    WireView template(String template);

    /** Gives the template a variable for this render. It does not travel to the browser. */
    WireView put(String name, @Nullable Object value);
}
