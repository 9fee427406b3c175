package dev.tendril.wire.internal.security;

import dev.tendril.web.middleware.GuardedPage;
import jakarta.servlet.http.HttpServletRequest;

/** Rules outside the middleware that decide who may open a page. */
@FunctionalInterface
public interface PageAccess {

    /** Throws unless the user who is sending an update could still open the page. */
    void check(GuardedPage page, HttpServletRequest update);
}
