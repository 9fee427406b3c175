package dev.tendril.wire.internal.http;

import dev.tendril.web.middleware.MiddlewareConfigurer;
import dev.tendril.web.middleware.MiddlewareRoutes;
import dev.tendril.wire.internal.Endpoints;
import org.springframework.http.HttpMethod;

/** Opens the endpoints where the auth starter closes every route by default. An update has its page's guards instead. */
public record PublicRoutes(Endpoints endpoints) implements MiddlewareConfigurer {

    private static final String PUBLIC = "public";

    @Override
    public void configure(MiddlewareRoutes routes) {
        if (routes.isDefined(PUBLIC)) {
            routes.path(endpoints.update()).methods(HttpMethod.POST).use(PUBLIC);
            routes.path(endpoints.client()).methods(HttpMethod.GET).use(PUBLIC);
            routes.path(endpoints.upload()).methods(HttpMethod.POST).use(PUBLIC);
            routes.path(endpoints.preview()).methods(HttpMethod.GET).use(PUBLIC);
        }
    }
}
