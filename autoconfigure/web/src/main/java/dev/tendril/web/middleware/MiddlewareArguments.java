package dev.tendril.web.middleware;

import java.util.List;
import java.util.Optional;

/**
 * What follows a middleware's name. In {@code role:admin,editor,redirect=/home} the values are {@code admin} and
 * {@code editor}, and {@code redirect} is an option. Single quotes protect commas: {@code csp='a, b'}.
 */
public interface MiddlewareArguments {

    /** All the values, of which there may be none. */
    List<String> values();

    /**
     * The only value, if there is one.
     *
     * @throws IllegalArgumentException if there are several
     */
    Optional<String> value();

    /** The option of this name. */
    Optional<String> option(String name);

    /** The parts of an option such as {@code methods=GET|POST}, or an empty list without it. */
    List<String> options(String name);

    /** Names the rule or annotation that attaches the middleware, alike on every node and after a restart. */
    String source();
}
