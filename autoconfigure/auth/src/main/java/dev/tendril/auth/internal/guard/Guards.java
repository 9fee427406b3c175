package dev.tendril.auth.internal.guard;

import dev.tendril.auth.internal.CurrentUser;
import dev.tendril.web.InvalidWebSettingException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** All the guards, by name. */
public final class Guards {

    private final Map<String, BaseGuard> byName = new LinkedHashMap<>();
    private final BaseGuard defaultGuard;
    private final CurrentUser current;

    public Guards(List<BaseGuard> guards, @Nullable String defaultName, CurrentUser current) {
        guards.forEach(guard -> byName.put(guard.name(), guard));
        BaseGuard chosen = defaultName == null && guards.size() == 1 ? guards.get(0) : byName.get(defaultName);
        if (chosen == null) {
            throw new InvalidWebSettingException(
                    defaultName == null
                            ? "There are several guards, and tendril.auth.default-guard is not set."
                            : "tendril.auth.default-guard is '" + defaultName + "', which is no guard.",
                    "Set it to one of " + byName.keySet() + ".");
        }
        this.defaultGuard = chosen;
        this.current = current;
    }

    public BaseGuard guard(String name) {
        BaseGuard guard = byName.get(name);
        Assert.notNull(guard, () -> "there is no guard '" + name + "', only " + byName.keySet());
        return guard;
    }

    public BaseGuard defaultGuard() {
        return defaultGuard;
    }

    public List<BaseGuard> all() {
        return List.copyOf(byName.values());
    }

    public CurrentUser current() {
        return current;
    }
}
