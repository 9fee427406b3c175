package dev.tendril.auth.spi;

import dev.tendril.auth.Guard;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;

/** One guard's routes. Paths are written as in a request mapping. Two guards that mount the same route stop start-up. */
public interface FlowRoutes {

    Guard guard();

    /** A session guard's login page. Other guards have none. */
    Optional<String> loginPage();

    /** The path of the guard's {@code endpoints} with no slash at its end, if it has any. */
    Optional<String> endpoints();

    /**
     * Mounts a route. GET includes HEAD. A controller that maps the same method and path takes over, and keeps the access.
     *
     * @return the route's rule, to which more middleware can be added, such as a throttle
     */
    Rule route(HttpMethod method, String path, Access access, Handler handler);

    /** Mounts a page that is served only where the app has no controller or view for the path. */
    Rule page(String path, Access access, Function<FlowCall, String> html);

    /** Answers a route. What it throws becomes an error response. */
    @FunctionalInterface
    interface Handler {
        ResponseEntity<?> handle(FlowCall call) throws IOException;
    }

    /** The middleware of a route. */
    interface Rule {

        /** Attaches more middleware or groups. */
        Rule use(String... middleware);

        /** Lifts middleware that broader rules attach. */
        Rule without(String... middleware);
    }
}
