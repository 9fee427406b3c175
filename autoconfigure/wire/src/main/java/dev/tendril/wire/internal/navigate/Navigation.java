package dev.tendril.wire.internal.navigate;

import dev.tendril.wire.internal.core.ComponentInstance;
import dev.tendril.wire.internal.redirects.Redirects;

/** A redirect that the client follows as it does a {@code wire:navigate} link. */
public final class Navigation {

    private Navigation() {}

    public static void navigate(ComponentInstance instance, String url) {
        Redirects.redirect(instance, url);
        instance.effects().put(Redirects.NAVIGATE, true);
    }
}
