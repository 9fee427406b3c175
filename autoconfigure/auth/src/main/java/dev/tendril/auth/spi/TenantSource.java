package dev.tendril.auth.spi;

import org.jspecify.annotations.Nullable;

/**
 * A bean that names the current tenant, for an app in which user 1 of one tenant is not user 1 of another. Logins, API keys,
 * second factors and throttle counts are then kept apart by it, also in a store that the tenants share.
 */
@FunctionalInterface
public interface TenantSource {

    /** The tenant of this thread, or null for none. It must be known before Spring Security's filter runs. */
    @Nullable
    String current();
}
