package dev.tendril.wire.internal.core;

import dev.tendril.wire.WireView;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The template and variables of one render. */
public final class Rendering implements WireView {

    private final Map<String, @Nullable Object> variables = new HashMap<>();
    private String template;

    Rendering(String template) {
        this.template = template;
    }

    @Override
    public WireView template(String template) {
        this.template = template;
        return this;
    }

    @Override
    public WireView put(String name, @Nullable Object value) {
        variables.put(name, value);
        return this;
    }

    public String template() {
        return template;
    }

    public Map<String, @Nullable Object> variables() {
        return variables;
    }
}
