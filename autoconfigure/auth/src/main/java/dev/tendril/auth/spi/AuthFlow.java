package dev.tendril.auth.spi;

/**
 * A bean that adds routes to guards, as a password reset would. The built-in ways in mount theirs in the same way.
 *
 * <pre>{@code
 * routes -> routes.endpoints().ifPresent(base -> routes.route(HttpMethod.POST, base + "/ping", Access.USER,
 *         call -> ResponseEntity.ok(call.user())));
 * }</pre>
 */
@FunctionalInterface
public interface AuthFlow {

    /** Runs at start-up, once for each guard. */
    void mount(FlowRoutes routes);
}
