package dev.tendril.wire.internal.checks;

import dev.tendril.wire.internal.Refusal;
import dev.tendril.wire.internal.Suggestion;
import dev.tendril.wire.internal.core.ComponentType;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Warns, once for each name, of a mount parameter that nothing takes. */
final class MountNames {

    private static final Log LOG = LogFactory.getLog(MountNames.class);
    private static final int MAX_WARNINGS = 100;

    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final ComponentType type;
    private final Set<String> known;
    private final boolean takesAll;

    MountNames(ComponentType type) {
        Method hook = type.mountHook();
        List<Parameter> parameters = hook == null ? List.of() : List.of(hook.getParameters());
        this.type = type;
        this.known = hook == null
                ? type.state().properties().keySet()
                : parameters.stream().map(Parameter::getName).collect(Collectors.toSet());
        this.takesAll =
                parameters.stream().anyMatch(each -> each.getName().equals("params") && each.getType() == Map.class);
    }

    void check(Set<String> given) {
        for (String name : given) {
            if (!takesAll && !known.contains(name) && warned.size() < MAX_WARNINGS && warned.add(name)) {
                LOG.warn(type + " got the mount parameter " + Refusal.quote(name) + ", which "
                        + (type.mountHook() == null ? "is none of its properties" : "its @OnMount method does not take")
                        + ", so only onSecure sees it. " + Suggestion.of(name, known));
            }
        }
    }
}
