package dev.tendril.wire.internal.view;

import dev.tendril.wire.WireComponent;
import dev.tendril.wire.WireErrors;
import dev.tendril.wire.WireException;
import dev.tendril.wire.WireExpressions;
import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.json.JsonWriter;
import dev.tendril.wire.internal.redirects.Redirects;
import dev.tendril.wire.internal.state.CannotTravelException;
import dev.tendril.wire.internal.state.StateTypes;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code #wire} object. Outside a component's template it can only encode. */
public final class TemplateExpressions implements WireExpressions {

    private static final Pattern ACTION = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$.]*");

    private final @Nullable ComponentInstance instance;
    private final StateTypes types;

    TemplateExpressions(@Nullable ComponentInstance instance, StateTypes types) {
        this.instance = instance;
        this.types = types;
    }

    @Override
    public String call(String action, @Nullable Object... arguments) {
        if (!ACTION.matcher(action).matches()) {
            throw new WireException(
                    "#wire.call got " + Refusal.quote(action) + " for the name of an action.",
                    "Pass the bare name, then the arguments: #wire.call('remove', item.id).");
        }
        // An expression hands a lone null over as the array itself.
        String list = json(arguments == null ? Collections.singletonList(null) : arguments);
        return action + "(" + list.substring(1, list.length() - 1) + ")";
    }

    @Override
    public String json(@Nullable Object value) {
        try {
            return JsonWriter.write(types.plain(value)).replace("<", "\\u003c");
        } catch (CannotTravelException ex) {
            throw ex.in("A value given to #wire"
                    + (instance == null
                            ? ""
                            : " in component '" + instance.type().name() + "'"));
        }
    }

    @Override
    public String getId() {
        return instance().id();
    }

    @Override
    public WireComponent getComponent() {
        return instance().component();
    }

    @Override
    public @Nullable Object flash(String name) {
        return Redirects.flashed(instance(), name);
    }

    @Override
    public boolean hasErrors() {
        return !errors().isEmpty();
    }

    @Override
    public boolean hasError(String path) {
        return errors().has(path);
    }

    @Override
    public @Nullable String getError(String path) {
        return errors().first(path);
    }

    @Override
    public List<String> getErrors() {
        return errors().all();
    }

    @Override
    public List<String> getErrors(String path) {
        return errors().get(path);
    }

    private WireErrors errors() {
        return instance().state().errors();
    }

    private ComponentInstance instance() {
        if (instance == null) {
            throw new WireException(
                    "#wire was asked about a component outside any component's template.",
                    "Move that markup into the component.");
        }
        return instance;
    }
}
