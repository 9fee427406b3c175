package dev.tendril.web.secret;

import org.jspecify.annotations.Nullable;

/**
 * A bean that binds {@link SignedUrls signed links} to something, such as a tenant. A link works only in the scope that it
 * was signed in. The auth starter provides one that follows its {@code TenantSource}.
 */
@FunctionalInterface
public interface SignedUrlScope {

    /** The scope of this thread, or null for none. */
    @Nullable
    String current();
}
