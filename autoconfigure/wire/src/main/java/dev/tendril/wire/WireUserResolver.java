package dev.tendril.wire;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** Says who is asking. A snapshot that was made for one user is refused for any other. Declare a bean to replace it. */
@FunctionalInterface
public interface WireUserResolver {

    /** Text that is the same for one user on every request and differs between users, or null for a guest. */
    @Nullable
    String currentUser(HttpServletRequest request);
}
