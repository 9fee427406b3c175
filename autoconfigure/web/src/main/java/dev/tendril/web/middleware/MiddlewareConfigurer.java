package dev.tendril.web.middleware;

/** A bean that attaches middleware in Java. Its rules come after those in {@code tendril.web.routes}. */
@FunctionalInterface
public interface MiddlewareConfigurer {

    void configure(MiddlewareRoutes routes);
}
