package dev.tendril.web.middleware;

import org.springframework.http.HttpMethod;

/** Collects groups and rules: {@code routes.path("/admin/**").except("/admin/login").use("staff")}. */
public interface MiddlewareRoutes {

    /** Names a list of middleware and other groups. */
    MiddlewareRoutes group(String name, String... middleware);

    /** Starts a rule for paths, which are written as in a {@code @RequestMapping}. */
    Rule path(String... patterns);

    /** Whether a middleware bean has this name. A library asks before it uses that of an optional starter. */
    boolean isDefined(String name);

    /** One rule. Its methods may be called in any order. */
    interface Rule {

        /** Narrows the rule to these methods. GET includes HEAD. */
        Rule methods(HttpMethod... methods);

        /** Leaves these paths out. */
        Rule except(String... patterns);

        /** Attaches middleware or groups. */
        Rule use(String... middleware);

        /** Lifts middleware or groups that broader or earlier rules attach. A bare name lifts it with any arguments. */
        Rule without(String... middleware);
    }
}
