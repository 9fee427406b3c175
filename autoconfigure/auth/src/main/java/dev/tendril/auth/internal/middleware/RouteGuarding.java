package dev.tendril.auth.internal.middleware;

import dev.tendril.auth.internal.Exchange;
import dev.tendril.auth.internal.Identity;
import dev.tendril.auth.internal.guard.Guards;
import dev.tendril.web.error.ChallengeSource;
import dev.tendril.web.error.ForbiddenException;
import dev.tendril.web.middleware.MiddlewarePipeline;
import dev.tendril.web.middleware.RouteMiddleware;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;

/** Reads a route's middleware, for the parts of Spring Security that run before it does. */
public final class RouteGuarding implements ChallengeSource {

    private static final Set<String> FORM_TYPES = Set.of(
            "",
            MediaType.APPLICATION_FORM_URLENCODED_VALUE,
            MediaType.MULTIPART_FORM_DATA_VALUE,
            MediaType.TEXT_PLAIN_VALUE);

    private final Guards guards;
    private final MiddlewarePipeline pipeline;
    private final Redirects redirects;
    private final Gate defaultGate;

    public RouteGuarding(Guards guards, MiddlewarePipeline pipeline, Redirects redirects) {
        this.guards = guards;
        this.pipeline = pipeline;
        this.redirects = redirects;
        this.defaultGate = new GuardGate(guards, List.of(), null, redirects);
    }

    public Guards guards() {
        return guards;
    }

    public Redirects redirects() {
        return redirects;
    }

    /** The user whom the route's middleware will find. A route with none of it has no user. */
    public Optional<Identity> identify(Exchange exchange) {
        RouteMiddleware route = pipeline.resolve(exchange.request());
        List<Gate> gates = route.handlers(Gate.class);
        boolean gated = !gates.isEmpty() || !route.handlers(Requirement.class).isEmpty();
        exchange.visit().sessionless(!gated && !route.handlers(OpenRoute.class).isEmpty() && !route.has("guest"));
        if (gated) {
            return last(gates).orElse(defaultGate).identify(exchange);
        }
        return last(route.handlers(OpenRoute.class)).flatMap(open -> open.identify(exchange));
    }

    @Override
    public List<String> challenges(HttpServletRequest request, HttpStatusCode status) {
        Gate gate = gateOf(request);
        return status.value() == HttpStatus.UNAUTHORIZED.value()
                ? gate.challenges()
                : gate.accepted().stream()
                        .flatMap(guard -> guard.refusedChallenge(request).stream())
                        .toList();
    }

    /** Whether the route is only for guests, as those for signing in and registering are. */
    public boolean isForGuests(HttpServletRequest request) {
        return !pipeline.resolve(request).handlers(GuestsOnly.class).isEmpty();
    }

    /** Whether the route demands a user, and the request has none. */
    public boolean lacksUser(Exchange exchange) {
        return guards.current().authentication().isEmpty()
                && !pipeline.resolve(exchange.request()).handlers(Gate.class).isEmpty();
    }

    /** Answers a request that Spring Security wants signed in, by a redirect or by throwing. */
    public void challenge(Exchange exchange) {
        Gate gate = gateOf(exchange.request());
        if (gate.identify(exchange).isPresent()
                || guards.current().authentication().isPresent()) {
            // Such as a remembered user on a page for the fully authenticated. The login page would only send them
            // back.
            throw new ForbiddenException("You are not allowed to do this.");
        }
        gate.challenge(exchange);
    }

    /**
     * Whether a request that changes something may do without a CSRF token, because nothing that a browser sends by
     * itself would give it any rights.
     *
     * @param ownChain false in the app's filter chain, which may have logins that Tendril knows nothing of
     */
    public boolean needsNoCsrfToken(Exchange exchange, boolean ownChain) {
        RouteMiddleware route = pipeline.resolve(exchange.request());
        List<Gate> gates = route.handlers(Gate.class);
        if (gates.isEmpty() && route.handlers(OpenRoute.class).stream().anyMatch(open -> !open.checksCsrf())) {
            return true;
        }
        if (!gates.isEmpty()
                && gates.stream()
                        .noneMatch(
                                gate -> gate.carrier() == Gate.Carrier.COOKIE || (gate.admitsOthers() && !ownChain))) {
            if (gates.stream().anyMatch(gate -> gate.carrier() == Gate.Carrier.HEADER)) {
                return true;
            }
            return !route.has("guest") && !isFormFromElsewhere(exchange) && hasNoSession(exchange.request());
        }
        return ownChain
                && hasNoSession(exchange.request())
                && exchange.visit().preset() == null
                && route.handlers(GuestsOnly.class).stream().noneMatch(GuestsOnly::leadsToCookies)
                && !isFormFromElsewhere(exchange);
    }

    /** The gate that decides who the route's user is. */
    Gate gateOf(HttpServletRequest request) {
        RouteMiddleware route = pipeline.resolve(request);
        return last(route.handlers(Gate.class)).orElse(defaultGate);
    }

    /** Whether a page of another origin sent this with no preflight. Its answer could still set a login's cookie. */
    private static boolean isFormFromElsewhere(Exchange exchange) {
        return FORM_TYPES.contains(exchange.mediaType())
                && !exchange.isSameOrigin().orElse(true);
    }

    /** A session's id may also come in a header or in the address. */
    private static boolean hasNoSession(HttpServletRequest request) {
        return request.getHeader(HttpHeaders.COOKIE) == null
                && request.getRequestedSessionId() == null
                && request.getSession(false) == null;
    }

    private static <T> Optional<T> last(List<T> list) {
        return list.isEmpty() ? Optional.empty() : Optional.of(list.get(list.size() - 1));
    }
}
