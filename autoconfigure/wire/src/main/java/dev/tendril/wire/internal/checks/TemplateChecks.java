package dev.tendril.wire.internal.checks;

import dev.tendril.wire.internal.actions.Actions;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.core.ComponentType;
import dev.tendril.wire.internal.core.Feature;
import dev.tendril.wire.internal.core.Mount;
import dev.tendril.wire.internal.core.Rendering;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.ITemplateEngine;

/** Fails a render whose template names an action or property that the component does not have, and warns of stray mount parameters. */
public final class TemplateChecks implements Feature {

    private final Actions actions;
    private final TemplateVariables variables;
    private final @Nullable Boolean enabled;

    /** Where {@code enabled} is null, the checks are on for the components that are being developed or tested. */
    public TemplateChecks(Actions actions, Supplier<ITemplateEngine> engine, @Nullable Boolean enabled) {
        this.actions = actions;
        this.variables = new TemplateVariables(engine);
        this.enabled = enabled;
    }

    @Override
    public String rendered(ComponentInstance instance, Rendering view, String html) {
        ComponentType type = instance.type();
        if (isChecked(type)) {
            variables.check(type, view);
            new DirectiveNames(type, actions.namesOf(type)).check(html);
        }
        return html;
    }

    /** By now the features have taken the parameters that are theirs. */
    @Override
    public void dehydrating(ComponentInstance instance) {
        Mount mount = instance.mount();
        if (mount != null && isChecked(instance.type())) {
            instance.type()
                    .attachment(MountNames.class, MountNames::new)
                    .check(mount.params().keySet());
        }
    }

    private boolean isChecked(ComponentType type) {
        return type.attachment(
                        Checked.class,
                        key -> new Checked(enabled != null ? enabled : Development.isLikely(key.javaType())))
                .on();
    }

    private record Checked(boolean on) {}
}
